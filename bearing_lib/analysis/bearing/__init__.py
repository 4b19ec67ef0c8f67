"""A bearing before any load: its data, geometry, ratings and load factors."""
