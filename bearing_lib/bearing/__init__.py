"""A bearing before any load: its data, ratings, load factors, clearance and rolling elements."""
