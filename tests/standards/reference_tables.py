"""The second calculation, part 1: the tables, and the closed forms from which they were made."""

import csv
from functools import cache
from itertools import pairwise
from math import inf, pi, radians, sin, sqrt
from pathlib import Path

# A second copy: a wrong cell of the product's must not reach the expected values too.
TABLES = Path(__file__).parent / "tables"
COMPLIANCE = (1 - 0.3**2) / 207_000


class Refused(Exception):
    """The standards give no value for this input."""


@cache
def table(name):
    with (TABLES / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def column(name, x, y, angle=None):
    rows = [row for row in table(name) if angle is None or float(row["angle"]) == angle]
    return [(float(row[x] or 0), float(row[y])) for row in rows if row[y]]


def neighbours(xs, x):
    """The one or two entries around x, each with its weight."""
    for known in xs:
        if abs(x - known) < 1e-12:
            return [(known, 1)]
    for low, high in pairwise(xs):
        if low < x < high:
            return [(low, (high - x) / (high - low)), (high, (x - low) / (high - low))]
    raise Refused(x)


def interpolate(points, x):
    ys = dict(points)
    return sum(ys[known] * weight for known, weight in neighbours(list(ys), x))


def look_up(name, y, x):
    return interpolate(column(name, next(iter(table(name)[0])), y), x)


def table_3(names, angle, load, load_column, gost):
    """The named factors, in load and then in angle, and whether the load is beyond the table."""
    angles = sorted({0, 5, 10, 15, 20, 25, 30, 35, 40, 45} | ({12, 26} if gost else set()))
    factors, beyond = [0] * len(names), False
    for row, weight in neighbours(angles, angle):
        for k, name in enumerate(names):
            points = column("xy_radial_ball", load_column, name, row)
            first, last = points[0][0], points[-1][0]
            factors[k] += weight * interpolate(points, min(max(load, first), last))
            beyond |= row < 20 and load > last
    return factors, beyond


def angle_in_table_3(name, value, gost):
    """The angle at which a factor has this value, in the rows that do not depend on the load."""
    angles = [20, 25, 30, 35, 40, 45] + ([26] if gost else [])
    points = sorted((column("xy_radial_ball", "load_f0", name, angle)[0][1], angle) for angle in angles)
    return interpolate(points, value)


def bisect(rising, low, high):
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def elliptic(chi):
    """K and E of parameter 1 − 1/χ², by the arithmetic-geometric mean."""
    a, b, deficit = 1, 1 / chi, (1 - 1 / chi**2) / 2
    for k in range(9):
        a, b, deficit = (a + b) / 2, sqrt(a * b), deficit + 2**k * ((a - b) / 2) ** 2
    return pi / (2 * a), pi / (2 * a) * (1 - deficit)


@cache
def contact_load(stress, Dw, g, r):
    """Formula B.1; g is γ/(1 − γ) at the inner ring and −γ/(1 + γ) at the outer."""
    curvature = 2 + g - Dw / (2 * r)
    difference = abs(g + Dw / (2 * r)) / curvature

    def residual(chi):
        K, E = elliptic(chi)
        return 1 - 2 / (chi**2 - 1) * (K / E - 1) - difference

    chi = 1 if difference < 1e-9 else bisect(residual, 1.0001, 200)
    return stress**3 * 32 * pi * chi / 3 * (COMPLIANCE * elliptic(chi)[1] / (2 / Dw * curvature)) ** 2


def contact_loads(stress, Dw, gamma, ri, re):
    return (
        contact_load(stress, Dw, gamma / (1 - gamma), ri * Dw),
        contact_load(stress, Dw, -gamma / (1 + gamma), re * Dw),
    )


def sphere(gamma):
    """The outer raceway's radius of a self-aligning bearing. Groove radii are in ball diameters."""
    return 0.5 * (1 / gamma + 1) if gamma else inf


def hertz_f0(family, gamma, ri, re):
    load = min(contact_loads(4600 if family == "self_aligning" else 4200, 1, gamma, ri, re))
    return load if family == "thrust" else load / 5


def ball_terms(gamma, ri, re):
    K = (2 * ri / (2 * ri - 1)) ** 0.41
    R = (ri * (2 - 1 / re) / (2 * ri - 1)) ** 0.41
    return K, R, (1 - gamma) / (1 + gamma), gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)


def closed_fc_radial_ball(name, gamma, ri, re):
    reduction = {"double_row_radial": 0.9, "self_aligning": 1}.get(name, 0.95)
    re = {"self_aligning": sphere(gamma), "magneto": inf}.get(name, re)
    K, R, u, G = ball_terms(gamma, ri, re)
    return 98.0665 * 0.41 * reduction * K * G * (1 + (1.04 * u**1.72 * R) ** (10 / 3)) ** -0.3


def closed_fc_thrust_ball(angle, gamma, ri=0.535, re=0.535):
    K, R, u, G = ball_terms(gamma, ri, re)
    if angle == 90:
        u, G = 1, gamma**0.3
    return 98.0665 * 0.9 * (1 - sin(radians(angle)) / 3) * K * G * (1 + (u**1.72 * R) ** (10 / 3)) ** -0.3


def closed_fc_roller(angle, gamma):
    if angle == 90:
        return 472.45388 * 0.73 * 0.85 * gamma ** (2 / 9)
    H = gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
    u = ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    if angle <= 45:
        return 551.13373 * 0.377 * 0.83 * H * (1 + (1.04 * u) ** 4.5) ** (-2 / 9)
    return 551.13373 * 0.73 * (1 - 0.15 * sin(radians(angle))) * H * (1 + u**4.5) ** (-2 / 9)
