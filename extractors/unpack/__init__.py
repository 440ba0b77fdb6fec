"""Any file → its own pages, counted, and the files inside it. No name from inside ever becomes a path."""
