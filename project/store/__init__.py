"""A project folder ↔ its facts: archive, ledger and the files that users edit."""
