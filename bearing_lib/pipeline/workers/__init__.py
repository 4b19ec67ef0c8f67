"""Making one dossier, in a worker process that keeps a kernel warm."""
