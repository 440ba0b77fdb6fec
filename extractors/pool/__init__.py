"""Pages to read → their readings, from worker processes."""
