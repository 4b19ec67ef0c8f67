"""The change report: a document, like a dossier, of what `diff` finds."""
