"""The depth panel: NFG sections along drawn lines, and power spectra."""
