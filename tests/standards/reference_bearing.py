"""The second calculation, part 2: the ratings and equivalent loads of one bearing or set."""

from contextlib import suppress
from math import atan, cos, degrees, inf, radians, sin, tan

from standards import reference_tables as tables

RADIAL_CONTACT = ("deep_groove_ball", "magneto_ball", "insert_ball", "filling_slot_ball")
BM = {
    "filling_slot_ball": 1.1,
    "drawn_cup_needle_roller": 1.0,
    "spherical_roller": 1.15,
    "thrust_cylindrical_roller": 1.0,
    "thrust_needle_roller": 1.0,
    "thrust_spherical_roller": 1.15,
}


def number(value):
    """Reads 3, '3 N', '3 kN' or '3 h'."""
    if not isinstance(value, str):
        return value
    digits, unit = value.split()
    return float(digits) * (1000 if unit == "kN" else 1)


def exceeds(value, limit):
    return value > limit * (1 + 1e-12)


def lengths(row):
    return row["Lwe"] if isinstance(row["Lwe"], list) else [row["Lwe"]]


class Bearing:
    def __init__(self, data, static, dynamic):
        self.data, self.static, self.type = data, static, data["type"]
        self.gost, self.old = dynamic.startswith("GOST"), static == "GOST 18854-82"
        self.ball, self.thrust = self.type.endswith("ball"), self.type.startswith("thrust")
        self.aligning, self.magneto = self.type == "self_aligning_ball", self.type == "magneto_ball"
        rows = data.get("rows", 2 if self.aligning or self.type == "spherical_roller" else 1)
        self.i = 1 if self.thrust else rows
        self.Dpw = data.get("Dpw") or ((data["d"] + data["D"]) / 2 if "d" in data else None)
        self.rows = rows if isinstance(rows, list) else [{**data, "Dpw": self.Dpw}] if "Z" in data else []
        arrangement = data.get("arrangement", "single")
        self.count = 1 if arrangement == "single" else data.get("count", 2)
        self.tandem = self.count if arrangement == "tandem" else 1
        self.pair = self.count > self.tandem
        self.double = self.pair or self.i == 2
        self.angle = self.contact_angle()
        a = radians(self.angle)
        self.sin, self.cos, self.tan = sin(a), 0 if self.angle == 90 else cos(a), tan(a)
        self.angular = self.ball and not self.thrust and not self.aligning and self.angle > 0
        self.plain_roller = not self.ball and not self.angle
        self.limits = (0.54, 0.54) if self.thrust else (0.53, inf) if self.aligning else (0.52, 0.53)
        if self.magneto:
            self.limits = (0.52, inf)
        self.large = self.ball and any(self.has_large_grooves(row) for row in self.rows)
        self.C, self.C0 = self.dynamic_rating(), self.static_rating(self.old)
        self.life_C0 = self.static_rating(old=False) if self.old and self.rows else self.C0

    def contact_angle(self):
        data = self.data
        if "contact_angle" in data:
            return data["contact_angle"]
        if self.type in ("thrust_ball", "thrust_cylindrical_roller", "thrust_needle_roller"):
            return 90
        if self.type in RADIAL_CONTACT or "cylindrical" in self.type or "needle" in self.type:
            return 0
        if self.thrust:
            slopes = [data[key] / k for key, k in (("e", 1.5), ("X", 1), ("X0", 2.3)) if key in data]
            # With no angle known, only an axial load can be rated, and it counts as at 90°.
            return degrees(atan(slopes[0])) if slopes else 90
        keys = ("Y", "Y2", "e", "Y1") if self.pair else ("Y2", "e", "Y1") if self.double else ("Y", "e")
        key = next(key for key in keys if key in data)
        if self.type == "angular_contact_ball":
            name = {"Y": "single_Y", "Y2": "double_Y", "e": "single_e", "Y1": "double_Y_low"}[key]
            return tables.angle_in_table_3(name, data[key], self.gost)
        cotangents = {"Y": 0.4, "Y1": 0.42 if self.ball else 0.45, "Y2": 0.65 if self.ball else 0.67}
        return degrees(atan(data["e"] / 1.5 if key == "e" else cotangents[key] / data[key]))

    def radii(self, row):
        ri = self.data["ri"] / row["Dw"] if "ri" in self.data else self.limits[0]
        re = self.data["re"] / row["Dw"] if "re" in self.data and not self.magneto else self.limits[1]
        return ri, tables.sphere(self.gamma(row)) if self.aligning else re

    def has_large_grooves(self, row):
        return any(r > limit + 1e-12 for r, limit in zip(self.radii(row), self.limits, strict=True))

    def gamma(self, row, for_fc=False):
        return row.get("Dw", row.get("Dwe")) * (1 if for_fc and self.angle == 90 else self.cos) / row["Dpw"]

    def f0(self, row):
        family = "thrust" if self.thrust else "self_aligning" if self.aligning else "radial"
        f0 = tables.look_up("f0", family, self.gamma(row))
        if self.large or self.magneto:
            return min(f0, tables.hertz_f0(family, self.gamma(row), *self.radii(row)))
        return f0

    def static_rating(self, old):
        if "C0" in self.data and old == self.old:
            return self.count * number(self.data["C0"])
        return self.count * self.geometric_C0(old) or None

    def geometric_C0(self, old):
        total = 0
        for row in self.rows:
            if self.ball:
                k = (49 if self.thrust else 3.33 if self.aligning else 12.3) if old else self.f0(row)
                size = row["Dw"] ** 2
            else:
                k = (98.1 if self.thrust else 21.6) if old else (220 if self.thrust else 44)
                size = sum(lengths(row)) * row["Dwe"] * (1 if old else 1 - self.gamma(row))
            total += k * row["Z"] * size * (self.sin if self.thrust else self.i * self.cos)
        return total

    def fc(self, row, i):
        gamma, angle = self.gamma(row, for_fc=True), self.angle
        if not self.ball and not self.thrust:
            return tables.look_up("fc_radial_roller", "fc", gamma)
        if not self.ball:
            name = "50" if angle < 60 else "65" if angle < 75 else "80" if angle < 90 else "90"
            return tables.look_up("fc_thrust_roller", name, gamma)
        if self.thrust:
            fc, closed = self.thrust_ball_fc(gamma), tables.closed_fc_thrust_ball
            return min(fc, closed(angle, gamma, *self.radii(row))) if self.large else fc
        name = "double_row_radial" if i == 2 and not self.angular else "single_row_or_angular"
        name = {"self_aligning_ball": "self_aligning", "magneto_ball": "magneto"}.get(self.type, name)
        fc = tables.look_up("fc_radial_ball", name, gamma)
        return min(fc, tables.closed_fc_radial_ball(name, gamma, *self.radii(row))) if self.large else fc

    def thrust_ball_fc(self, gamma):
        if 75 < self.angle < 90:
            return tables.closed_fc_thrust_ball(self.angle, gamma)
        columns = tables.neighbours([45, 60, 75, 90], self.angle)
        cells = [tables.look_up("fc_thrust_ball", str(columns[0][0]), gamma)]
        if len(columns) == 2:
            upper = str(columns[1][0])
            if gamma > tables.column("fc_thrust_ball", "gamma", upper)[-1][0] + 1e-12:
                return tables.closed_fc_thrust_ball(self.angle, gamma)
            cells.append(tables.look_up("fc_thrust_ball", upper, gamma))
        return sum(cell * weight for cell, (_, weight) in zip(cells, columns, strict=True))

    def row_rating(self, row, i):
        power = 0.7 if self.ball else 7 / 9
        tilt = 1 if self.angle == 90 else (i * self.cos) ** power * (self.tan if self.thrust else 1)
        if self.ball:
            size = row["Z"] ** (2 / 3) * (row["Dw"] ** 1.8 if row["Dw"] <= 25.4 else 3.647 * row["Dw"] ** 1.4)
        else:
            size = sum(lengths(row)) ** (7 / 9) * row["Z"] ** 0.75 * row["Dwe"] ** (29 / 27)
        return BM.get(self.type, 1.3 if self.ball else 1.1) * self.fc(row, i) * tilt * size

    def geometric_C(self):
        p = 10 / 3 if self.ball else 9 / 2
        sizes = [row["Z"] * (1 if self.ball else sum(lengths(row))) for row in self.rows]
        parts = [(z / self.row_rating(row, self.i)) ** p for z, row in zip(sizes, self.rows, strict=True)]
        return sum(sizes) * sum(parts) ** (-1 / p)

    def dynamic_rating(self):
        radial_pair = self.pair and self.ball and not self.angular
        if "C" in self.data:
            one = number(self.data["C"])
        elif not self.rows:
            return None
        elif radial_pair and not self.magneto:
            return self.row_rating(self.rows[0], 2)
        else:
            one = self.geometric_C()
        return one * self.count ** (0.7 if self.ball else 7 / 9) * (0.90 / 0.95 if radial_pair else 1)

    def implausible(self):
        given = {key: number(self.data[key]) for key in ("C", "C0") if key in self.data}
        bands = []
        if len(given) == 2:
            low, high = (0.7, 25) if self.thrust else (0.15, 6) if self.ball else (0.6, 6)
            bands.append((given["C0"] / given["C"], low / 2 if self.old else low, high))
        for key, rating in given.items():
            if "d" in self.data and "D" in self.data:
                bands.append((rating / (self.data["D"] ** 2 - self.data["d"] ** 2), 0.2, 500))
            if self.rows and all(row["Dpw"] for row in self.rows):
                with suppress(tables.Refused):
                    bands.append(
                        (rating, 0, 3 * (self.geometric_C() if key == "C" else self.geometric_C0(self.old)))
                    )
        if self.data.get("Cu", "simplified") not in ("simplified", "advanced"):
            most = self.life_C0 / self.count / 3 if self.life_C0 else given.get("C", inf)
            bands.append((number(self.data["Cu"]), 0, most))
        return any(exceeds(low, value) or exceeds(value, high) for value, low, high in bands)

    def too_fast(self, n):
        return exceeds(n, self.data.get("limiting_speed") or (1.5e6 / self.Dpw if self.Dpw else 100_000))

    def least_S0(self):
        least = {"drawn_cup_needle_roller": 3, "thrust_spherical_roller": 4}.get(self.type, 0)
        return least if self.static in ("ISO 76:2006", "GOST 18854-2013") else 0

    def fatigue_limit(self):
        given = self.data.get("Cu", "simplified")
        if given not in ("simplified", "advanced"):
            return self.count * number(given)
        if not self.Dpw or not self.life_C0:
            return None
        size = min(1, 100 / self.Dpw) ** (0.5 if self.ball else 0.3)
        if given == "simplified":
            return self.life_C0 / (22 if self.ball else 8.2) * size
        (row,) = self.rows
        inner, outer = tables.contact_loads(1500, row["Dw"], self.gamma(row), *self.radii(row))
        Qu = min(inner, outer * (1.6 if self.aligning else 1))
        return self.count * row["Z"] * Qu * (self.sin if self.thrust else 0.2288 * self.i * self.cos) * size

    def adjusted_ratings(self):
        """Annex C of ISO 281 and Annex A of ISO 76, for one single-row angular ball bearing."""
        radial = self.data.get("grooves", "thrust" if self.thrust else "radial") == "radial"
        if self.thrust:
            dynamic, static = (1.24, 1.43) if radial else (1, 1)
        else:
            dynamic = (2.37 if radial else 1.91) * self.tan * (1 - 0.333 * self.sin)
            static = (1 if radial else 0.7) / self.static_factors()[1]
        return dynamic * self.C, static * self.C0

    def static_factors(self):
        if self.angle == 90:
            return 0, 1
        if self.thrust:
            return self.data.get("X0", 2.3 * self.tan), self.data.get("Y0", 1)
        if self.angular:
            X0, Y0 = 0.5, tables.look_up("y0_angular_ball", self.static, self.angle)
        elif self.angle:
            X0, Y0 = 0.5, 0.22 / self.tan
        else:
            X0, Y0 = (0.6, 0.5) if self.ball else (1, 0)
        if self.double and self.angle:
            X0, Y0 = 1, 2 * Y0
        return (X0, Y0) if self.pair else (self.data.get("X0", X0), self.data.get("Y0", Y0))

    def static_load(self, Fr, Fa, decisive, outside):
        """`decisive`: the step is at rest, or static safety is required."""
        X0, Y0 = self.static_factors()
        if Fa and not Y0:
            if self.plain_roller and "Y" not in self.makers_factors():
                outside.add("axial-load-not-covered")
            elif decisive:
                outside.add("axial-load-not-in-p0")
        if not self.thrust:
            return max(X0 * Fr + Y0 * Fa, Fr)
        beyond = Fr * self.tan > (0.44 if self.old else 0.67) * Fa and not self.data.get("double_direction")
        if Fr and (self.angle == 90 or beyond):
            outside.add("radial-load-not-covered")
        return X0 * Fr + Y0 * Fa

    def tabled_factors(self, Fa):
        """e, the pair X, Y up to e, the pair above e, and whether the load is beyond Table 3."""
        t, s = self.tan, self.sin
        if self.plain_roller:
            return 0, (1, 0), (1, 0), False
        if self.thrust and not self.ball:
            return 1.5 * t, (1.5 * t, 0.67), (t, 1), False
        if self.thrust and self.angle > 85:
            low = (20 / 13 * t * (1 - s / 3), 10 / 13 * (1 - s / 3))
            return 1.25 * t, low, (1.25 * t * (1 - 2 / 3 * s), 1), False
        if self.thrust:
            names = ("e", "X", "double_X_low", "double_Y_low")
            e, X, *low = (tables.look_up("xy_thrust_ball", name, self.angle) for name in names)
            return e, low, (X, 1), False
        if self.aligning or not self.ball:
            low, high = ((0.42, 0.65) if self.ball else (0.45, 0.67)) if self.double else (0, 0.4)
            return 1.5 * t, (1, low / t), (high, high / t), False
        if self.magneto and not self.double:
            return 0.2, (1, 0), (0.5, 2.5), False
        Fa, i = Fa / self.tandem, 2 if self.double else 1
        if self.rows:
            name, load = "load_geometric", Fa / (self.data["Z"] * self.data["Dw"] ** 2 * i)
        else:
            name, load = "load_f0", self.data.get("f0", 12.3) * Fa / ((self.life_C0 or inf) / self.tandem)
        side = "double" if self.double else "single"
        names = (f"{side}_e", f"{side}_X", f"{side}_Y", "double_Y_low")
        load *= i if self.angular else 1
        (e, X, Y, low), beyond = tables.table_3(names, self.angle, load, name, self.gost)
        return e, (1, low if self.double else 0), (X, Y), beyond

    def makers_factors(self):
        """Those that apply. Y stands for the factor above e, whatever the number of rows."""
        names = {"Y1": "Y1", "Y2": "Y"} if self.double else {"Y": "Y"}
        if not self.pair:
            names |= {"e": "e", "X": "X"}
        maker = {name: self.data[key] for key, name in names.items() if key in self.data}
        return {} if self.angle == 90 or (self.plain_roller and "Y" not in maker) else maker

    def reads_table_3(self):
        """Whether a factor of a radial or angular contact ball bearing depends on the axial load."""
        by_load = {"e", "Y", "Y1"} if self.double else {"e", "Y"}
        return not by_load <= set(self.makers_factors()) and (self.double or not self.magneto)

    def above_half_C0(self, Fa):
        return self.type in RADIAL_CONTACT and not self.angle and exceeds(Fa, 0.5 * (self.C0 or self.C / 2))

    def factors(self, Fa):
        e, low, high, beyond = self.tabled_factors(Fa)
        maker = self.makers_factors()
        high = maker.get("X", high[0]), maker.get("Y", high[1])
        return maker.get("e", e), (low[0], maker.get("Y1", low[1])), high, beyond and self.reads_table_3()

    def dynamic_load(self, Fr, Fa, outside):
        if self.angle == 90:
            if Fr:
                outside.add("radial-load-not-covered")
            return {"P": Fa}
        special = self.type == "filling_slot_ball" or (self.large and (Fr or not self.thrust))
        maker = self.makers_factors()
        if Fa and (special or self.plain_roller) and "Y" not in maker:
            outside.add("axial-load-not-covered")
        if self.plain_roller and not maker:
            return {"P": Fr}
        if self.plain_roller and exceeds(Fa, Fr):
            outside.add("axial-load-not-covered")
        e, low, high, beyond = self.factors(Fa)
        above = exceeds(Fa, e * Fr)
        jump = (high[0] + high[1] * e) / (low[0] + low[1] * e) - 1
        if maker and (Fa or (Fr and self.thrust)) and exceeds(abs(jump), 0.2):
            outside.add("factors-inconsistent")
        if beyond:
            outside.add("axial-load-beyond-table")
        if self.thrust and Fr and not above and not self.data.get("double_direction"):
            outside.add("radial-load-not-covered")
        X, Y = high if above else low
        return {"P": X * Fr + Y * Fa} | ({"e": e, "X": X, "Y": Y} if Fa else {})

    def one_direction(self):
        if self.thrust:
            return not self.data.get("double_direction")
        return self.type in ("angular_contact_ball", "magneto_ball", "tapered_roller") and not self.double

    def excluded_in_1982(self):
        long = not self.ball and any(max(lengths(row)) > 2.5 * row["Dwe"] for row in self.rows)
        flat = self.magneto and "C0" not in self.data
        return long or flat or self.large or "needle" in self.type or self.type == "filling_slot_ball"
