"""Static load ratings: ISO 76 and its adoption, GOST 18854-2013."""
