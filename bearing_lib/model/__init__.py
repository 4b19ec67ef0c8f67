"""The case as plain data, with each key, result and requirement declared once. Nothing here reads a file."""
