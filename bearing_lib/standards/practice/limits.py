"""Policy: how far the normal temperatures and speeds reach that the standards take for granted."""

# In °C.
COLDEST_NORMAL, HOTTEST_NORMAL = -40.0, 150.0
# n·Dpw in mm/min.
MOST_SPEED_FACTOR = 1.5e6
# In r/min, for a bearing of unknown size.
MOST_SPEED = 100_000.0
# Of C. A duty whose largest load is below it has most likely N for kN.
LEAST_LOAD = 1 / 2000
