"""Turns QGIS layers into inputs of a job, and its results into layers."""
