"""vertrag.toml → a Contract, and changes → vertrag.toml."""
