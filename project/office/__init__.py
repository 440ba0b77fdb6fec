"""Several projects and one scanner → their list, and each page in its project."""
