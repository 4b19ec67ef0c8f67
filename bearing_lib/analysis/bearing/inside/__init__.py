"""A bearing as the load distribution sees it: its rows, their springs and capacities, and their lines."""
