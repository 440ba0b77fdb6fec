"""What the client found, in a package or in a claim made elsewhere, to the Prüfvermerk."""
