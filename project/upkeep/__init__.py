"""A project and its machine → a diagnosis or a backup."""
