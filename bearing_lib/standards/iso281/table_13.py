"""Table 13: the levels of contamination."""

# The range of eC for Dpw below 100 mm, and from 100 mm.
LEVELS = {
    "extreme_cleanliness": ((1, 1), (1, 1)),
    "high_cleanliness": ((0.6, 0.8), (0.8, 0.9)),
    "normal_cleanliness": ((0.5, 0.6), (0.6, 0.8)),
    "slight_contamination": ((0.3, 0.5), (0.4, 0.6)),
    "typical_contamination": ((0.1, 0.3), (0.2, 0.4)),
    "severe_contamination": ((0, 0.1), (0, 0.1)),
    "very_severe_contamination": ((0, 0), (0, 0)),
}
