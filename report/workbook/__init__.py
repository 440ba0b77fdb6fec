"""A dossier → Abrechnung.xlsx."""
