"""A claim made elsewhere and the settlement of the papers in; each difference with its cause and euros out."""
