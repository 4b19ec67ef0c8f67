"""The solvers, each of which gives the supports of one shaft their loads."""
