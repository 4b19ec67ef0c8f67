"""Policy: how far the normal temperatures and speeds reach that the standards take for granted."""

# In °C.
COLDEST_NORMAL, HOTTEST_NORMAL = -40.0, 150.0
# n·Dpw in mm/min. The fastest of 2189 rows of one maker's radial bearings has 0.99·10⁶.
MOST_SPEED_FACTOR = 1.5e6
# In r/min, for a bearing of unknown size.
MOST_SPEED = 100_000.0
