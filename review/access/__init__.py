"""A name, password or host → whether it is let in."""
