"""vertrag.toml ↔ its form in the browser."""
