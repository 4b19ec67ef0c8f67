"""From the results of steps to those of a duty."""
