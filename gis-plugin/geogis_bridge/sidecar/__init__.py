"""Starts the geogis sidecar and talks to it. Importable without QGIS."""
