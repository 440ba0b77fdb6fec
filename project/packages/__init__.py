"""A project's state → a draft, an issued package or its Storno."""
