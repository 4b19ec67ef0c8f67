"""The machine that a case describes: its shafts and supports, its duty, and what loads each support."""
