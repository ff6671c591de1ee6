"""The panel in which a user accepts or rejects structures."""
