"""The calculation that leads from a valid case to its results, findings and verdict."""
