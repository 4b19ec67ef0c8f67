"""The results of some steps, their sums over the duty, and the steps that are kept for the reader."""
