"""A project's state in; out comes what its LV and papers suggest for the contract. Only a person takes that over."""
