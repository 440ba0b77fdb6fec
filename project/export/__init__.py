"""A project's state → lists for other programs."""
