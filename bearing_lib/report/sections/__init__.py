"""The sections of a dossier, each a function from a `Writer` to blocks."""
