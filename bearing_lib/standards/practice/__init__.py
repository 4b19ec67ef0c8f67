"""Common practice outside the standards. A dossier cites these formulae as practice."""
