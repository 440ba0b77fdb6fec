"""A calculator's result → a Note for terminal, page and PDF."""
