"""Building, keeping, verifying, signing and comparing dossiers."""
