"""The screens: checks that only raise findings, for each bearing and for the whole case."""

from bearing_lib.screening import bearing, drives, inputs, operation

BEARING_SCREENS = (
    bearing.UnreadColumns,
    operation.OperatingLimits,
    drives.DriveLimits,
    operation.AxialDirection,
    operation.LubricantPlausibility,
)
CASE_SCREENS = (
    inputs.series_times,
    drives.element_roles,
    inputs.load_factors,
    inputs.unused_settings,
    inputs.unchecked_life_factor,
    inputs.unused_inputs,
    inputs.unclear_inputs,
    operation.kind_of_motion,
)
