"""Files to open and pages to read → their contents and readings, from worker processes."""
