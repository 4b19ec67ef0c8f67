"""Common practice outside the standards. A dossier names each of these as what it is."""
