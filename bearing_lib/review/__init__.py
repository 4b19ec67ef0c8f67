"""Reviewing dossiers: verifying, signing and comparing them."""
