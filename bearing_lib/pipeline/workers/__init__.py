"""Building dossiers in worker processes, each of which keeps a Jupyter kernel ready."""
