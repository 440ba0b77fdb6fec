"""Figures → the results of the calculators beside the clause."""
