"""The methods, a module to each. `METHODS` is their order: each may use the values of those before it."""

from bearing_lib.analysis.methods.axial_direction import AxialDirection
from bearing_lib.analysis.methods.basic_life import BasicLife
from bearing_lib.analysis.methods.defect_frequencies import DefectFrequencies
from bearing_lib.analysis.methods.drive_checks import DriveChecks
from bearing_lib.analysis.methods.equivalent_load import EquivalentLoad
from bearing_lib.analysis.methods.left_over_columns import LeftOverColumns
from bearing_lib.analysis.methods.lubricant_slips import LubricantSlips
from bearing_lib.analysis.methods.modified_life import ModifiedLife
from bearing_lib.analysis.methods.operating_clearance import OperatingClearance
from bearing_lib.analysis.methods.operating_limits import OperatingLimits
from bearing_lib.analysis.methods.reference_life import ReferenceLife
from bearing_lib.analysis.methods.required_ratings import RequiredRatings
from bearing_lib.analysis.methods.series_times import SeriesTimes
from bearing_lib.analysis.methods.static_safety import StaticSafety

METHODS = (
    LeftOverColumns,
    SeriesTimes,
    OperatingLimits,
    DriveChecks,
    AxialDirection,
    StaticSafety,
    EquivalentLoad,
    BasicLife,
    ModifiedLife,
    LubricantSlips,
    RequiredRatings,
    OperatingClearance,
    ReferenceLife,
    DefectFrequencies,
)
