"""Speed as ratios within one run. `python -m benchmarks` installs the package and measures them all."""
