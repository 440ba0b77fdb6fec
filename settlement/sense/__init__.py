"""Contract, indices and quantities held against common sense: gross slips become questions, the rest notes."""
