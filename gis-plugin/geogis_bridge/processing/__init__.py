"""The Processing provider, generated from the catalogue."""
