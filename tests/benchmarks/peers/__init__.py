"""Scripts that do our jobs with other tools, for comparison."""
