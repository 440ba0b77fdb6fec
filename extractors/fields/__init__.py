"""A paper's layout → what every kind of paper has: number, date, quantities, signatures."""
