"""Lineaments over geology: from a grid to a layer group and a printed map."""
