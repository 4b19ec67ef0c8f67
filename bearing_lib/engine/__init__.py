"""From a valid case to its results, findings and verdict."""
