"""The section panel: polygons drawn under a line, and fitted to its readings."""
