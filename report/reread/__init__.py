"""Written reports → the figures in which they differ from a dossier."""
