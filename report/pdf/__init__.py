"""A dossier → HTML and PDF."""
