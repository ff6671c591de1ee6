"""The panel that looks into a voxel model: slices, sections and bodies."""
