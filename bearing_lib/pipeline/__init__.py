"""Building dossiers: notebooks, workers, the output folder and its index."""

# How long one notebook may run, in seconds.
DEFAULT_TIMEOUT = 600.0
