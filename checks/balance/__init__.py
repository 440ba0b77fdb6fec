"""Typed rows, lists and papers held against each other: in, every source; out, each quantity once, and the Bilanz."""
