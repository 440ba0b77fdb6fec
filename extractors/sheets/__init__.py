"""A paper's layout → an Aufmaßblatt or a Stundenlohnzettel."""
