"""Elastic contact of rolling elements with their raceways. Units: N, mm, MPa."""
