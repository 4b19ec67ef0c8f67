"""Numbers as they are printed, whatever the locale."""

import math
from decimal import ROUND_CEILING, Context, Decimal

DIGITS, BRIEF_DIGITS = 5, 3
THIN_SPACE = "\u202f"
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(value: float, digits: int = DIGITS) -> float:
    return float(f"{value:.{digits - 1}e}")


def rounded_up(value: float, digits: int) -> float:
    """Round up to so many significant digits, ignoring the noise in a float's last bits.

    >>> rounded_up(31331.0, 4), rounded_up(0.1 + 0.2, 4)
    (31340.0, 0.3)
    """
    return float(Context(digits, ROUND_CEILING).create_decimal(f"{value:.12e}"))


def split_number(value: float, language: str, digits: int = DIGITS) -> tuple[str, int]:
    """The printed digits, and the power of ten that follows them (0 for none)."""
    sign = "−" if value < 0 else ""
    if math.isinf(value):
        return f"{sign}∞", 0
    if math.isnan(value):
        raise ValueError("NaN cannot be printed")
    number = Decimal(f"{abs(value):.{digits - 1}e}").normalize()
    power = 0 if -5 < number.adjusted() < 9 else number.adjusted()
    whole, _, fraction = f"{number.scaleb(-power):f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", THIN_SPACE)
    point = "," if language == "ru" else "."
    return sign + whole + (point + fraction if fraction else ""), power


def format_number(value: float, language: str = "en", digits: int = DIGITS) -> str:
    """Print a number to so many significant digits, but keep all the digits before the point."""
    whole = len(str(int(abs(value)))) if math.isfinite(value) else 0
    text, power = split_number(value, language, max(digits, whole) if whole <= 9 else digits)
    return f"{text}·10{str(power).translate(_SUPERSCRIPT)}" if power else text


def format_brief(value: float, language: str = "en", digits: int = BRIEF_DIGITS) -> str:
    """Print a number for a summary, which rounds even the digits before the point.

    >>> format_brief(6.3413), format_brief(4502.49)
    ('6.34', '4500')
    """
    return format_number(rounded(value, digits), language, digits)


def digits_apart(first: float, second: float, digits: int = DIGITS) -> int:
    """The digits, from `digits` up, at which two numbers differ: a near miss must not look like a pass.

    >>> digits_apart(19999.96, 20000)
    7
    """
    while first != second and (
        rounded(first, digits) == rounded(second, digits)
        or format_number(first, digits=digits) == format_number(second, digits=digits)
    ):
        digits += 1
    return digits


def digits_against(value: float, required: float, passed: bool) -> int:
    """How many digits a summary prints: few, unless a different value would look like the required value."""
    if passed and math.isclose(value, required, rel_tol=1e-9):
        return max(BRIEF_DIGITS, len(Decimal(f"{required:.9e}").normalize().as_tuple().digits))
    return digits_apart(value, required, BRIEF_DIGITS)


def format_margin(margin: float, passed: bool, language: str) -> str:
    return format_brief(margin, language, digits_against(margin, 1, passed))
