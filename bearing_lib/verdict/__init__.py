"""Findings and requirements, and the verdict that follows from them."""
