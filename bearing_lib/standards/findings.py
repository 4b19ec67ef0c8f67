"""The codes of the findings. Those in `OUTSIDE` mean that a standard does not cover the case."""

OUTSIDE = (
    "load-above-limit",
    "kappa-below-range",
    "axial-load-beyond-table",
    "axial-load-not-covered",
    "radial-load-not-covered",
    "axial-load-reversed",
    "bearing-not-covered",
    "static-overload",
)
NOTES = (
    "light-load",
    "kappa-capped",
    "aiso-capped",
    "ep-additives",
    "f0-assumed",
    "old-rating-basis",
    "radial-load-less-conservative",
    "axial-load-not-in-p0",
    "large-grooves",
    "long-rollers",
    "roller-sliding",
    "geometry-outside-table",
    "rating-differs",
    "factors-inconsistent",
    "load-factor-below-1",
    "standstill-not-checked",
    "false-brinelling",
    "input-unused",
    "modified-life-missing",
    "reliability-unused",
    "static-level-at-rest",
    "requirement-not-evaluated",
    "acceptance-unused",
)
CODES = (*OUTSIDE, *NOTES)
