"""From results to the pages of a dossier."""
