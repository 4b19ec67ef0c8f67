"""What the user writes: the case, its units, and the files it refers to."""
