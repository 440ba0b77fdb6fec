"""Destatis's downloads, typed tables and GENESIS → index values."""
