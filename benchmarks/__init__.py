"""Speed as ratios within one run. `python -m benchmarks` installs the package afresh and measures them all."""
