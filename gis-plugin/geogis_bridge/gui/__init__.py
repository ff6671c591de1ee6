"""Menus and panels of the QGIS desktop."""
