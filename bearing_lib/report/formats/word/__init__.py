"""The dossier for Word, from the same blocks as the HTML and the PDF."""
