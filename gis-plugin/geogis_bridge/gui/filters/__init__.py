"""The Filter panel: sliders, a live preview on the map, and Apply."""
