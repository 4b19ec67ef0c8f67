"""The codes of the findings, in the order in which a dossier lists them."""

from enum import StrEnum
from typing import TypeAlias


class Outside(StrEnum):
    """The case is not covered, or its input is in doubt. It cannot pass until its engineer accepts that."""

    LOAD_ABOVE_LIMIT = "load-above-limit"
    KAPPA_BELOW_RANGE = "kappa-below-range"
    AXIAL_LOAD_BEYOND_TABLE = "axial-load-beyond-table"
    AXIAL_LOAD_NOT_COVERED = "axial-load-not-covered"
    RADIAL_LOAD_NOT_COVERED = "radial-load-not-covered"
    AXIAL_LOAD_REVERSED = "axial-load-reversed"
    BEARING_NOT_COVERED = "bearing-not-covered"
    STATIC_OVERLOAD = "static-overload"
    AXIAL_LOAD_NOT_IN_P0 = "axial-load-not-in-p0"
    STANDSTILL_NOT_CHECKED = "standstill-not-checked"
    FACTORS_INCONSISTENT = "factors-inconsistent"
    RELIABILITY_UNUSED = "reliability-unused"
    TEMPERATURE_OUTSIDE_RANGE = "temperature-outside-range"
    SPEED_ABOVE_LIMIT = "speed-above-limit"
    RATINGS_IMPLAUSIBLE = "ratings-implausible"
    BEARING_UNLOADED = "bearing-unloaded"
    STATIC_SAFETY_BELOW_GUIDELINE = "static-safety-below-guideline"
    WEAR_NOT_COVERED = "wear-not-covered"
    COLUMN_UNUSED = "column-unused"
    LUBRICANT_IMPLAUSIBLE = "lubricant-implausible"
    INPUT_UNCLEAR = "input-unclear"
    ROWS_WITHOUT_TIME = "rows-without-time"
    LIFE_FACTOR_UNUSED = "life-factor-unused"
    WORM_LOCKS = "worm-locks"
    FACTORED_WEIGHT_RELIEVES = "factored-weight-relieves"
    CLEARANCE_NEGATIVE = "clearance-negative"


class Note(StrEnum):
    """The reader should know, but the verdict stands."""

    MODIFIED_LIFE_LOWER = "modified-life-lower"
    CLEARANCE_MAY_VANISH = "clearance-may-vanish"
    RING_MAY_CREEP = "ring-may-creep"
    HOOP_STRESS_HIGH = "hoop-stress-high"
    LIGHT_LOAD = "light-load"
    KAPPA_CAPPED = "kappa-capped"
    AISO_CAPPED = "aiso-capped"
    EP_ADDITIVES = "ep-additives"
    FILTER_ASSUMED = "filter-assumed"
    VISCOSITY_EXTRAPOLATED = "viscosity-extrapolated"
    INDUCED_FORCE_NOT_INCLUDED = "induced-force-not-included"
    F0_ASSUMED = "f0-assumed"
    STANDARDS_ASSUMED = "standards-assumed"
    OLD_RATING_BASIS = "old-rating-basis"
    RADIAL_LOAD_LESS_CONSERVATIVE = "radial-load-less-conservative"
    LARGE_GROOVES = "large-grooves"
    LONG_ROLLERS = "long-rollers"
    ROLLER_SLIDING = "roller-sliding"
    GEOMETRY_OUTSIDE_TABLE = "geometry-outside-table"
    RATING_DIFFERS = "rating-differs"
    LOAD_FACTOR_BELOW_1 = "load-factor-below-1"
    GAP_IN_SERIES = "gap-in-series"
    TORQUE_SIGN = "torque-sign"
    TORQUE_UNBALANCED = "torque-unbalanced"
    WORM_DRIVE = "worm-drive"
    FALSE_BRINELLING = "false-brinelling"
    INPUT_UNUSED = "input-unused"
    MODIFIED_LIFE_MISSING = "modified-life-missing"
    STATIC_LEVEL_AT_REST = "static-level-at-rest"
    REQUIREMENT_NOT_EVALUATED = "requirement-not-evaluated"
    ACCEPTANCE_UNUSED = "acceptance-unused"


Code: TypeAlias = Outside | Note
CODES = tuple(code.value for code in (*Outside, *Note))
