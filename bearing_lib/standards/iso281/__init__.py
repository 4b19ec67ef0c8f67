"""Dynamic load ratings and rating life: ISO 281 and its adoption, GOST 18855-2013."""
