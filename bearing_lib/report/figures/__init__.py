"""The figures, as SVG that reads well in black and white."""
