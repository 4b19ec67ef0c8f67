"""The screens: checks that only raise findings, for each bearing and for the whole case."""

from bearing_lib.screening import bearing, inputs, operation

BEARING_SCREENS = (
    bearing.UnreadColumns,
    operation.OperatingLimits,
    operation.DriveLimits,
    operation.AxialDirection,
    operation.LubricantPlausibility,
)
CASE_SCREENS = (
    inputs.series_times,
    operation.element_roles,
    inputs.load_factors,
    inputs.unused_settings,
    inputs.unchecked_life_factor,
    inputs.unused_inputs,
    inputs.unclear_inputs,
    operation.kind_of_motion,
)
