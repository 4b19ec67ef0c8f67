"""A second calculation of load distribution and reference life, plain and scalar."""

from math import cos, degrees, inf, log, pi, radians, sin, sqrt, tan

import numpy as np
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

NS = 41
PAIRS = ("paired", "back_to_back", "face_to_face")


class NoRoot(Exception):
    pass


def root(rising, step, limit):
    """Where a rising function is zero; 0 if that will do, as it does inside a clearance."""
    start = rising(0.0)
    if abs(start) < 1e-9:
        return 0.0
    near, far = 0.0, -step if start > 0 else step
    while rising(far) * start > 0:
        if abs(far) > limit:
            raise NoRoot
        near, far = far, 3 * far
    return brentq(rising, near, far, xtol=1e-14, rtol=1e-12, maxiter=300)


def power_mean(values, p):
    return np.mean(values**p, axis=0) ** (1 / p)


def a_iso(ball, thrust, kappa, ratio):
    kappa = min(max(kappa, 0.1), 4)
    m = 0.054381 if kappa < 0.4 else 0.19087 if kappa < 1 else 0.071739
    if ball:
        A, B, s, w, t, k = 2.5671, 2.2649 if kappa < 0.4 else 1.9987, 0.83, 1 / 3, 9.3, 3
    else:
        A, B, s, w, t, k = 1.5859, 1.3993 if kappa < 0.4 else 1.2348, 1, 0.4, 9.185, 2.5
    bracket = 1 - max(A - B / kappa**m, 0) ** s * (ratio / (k if thrust else 1)) ** w
    return min(0.1 * bracket**-t, 50) if bracket > 0 else 50


class Bearing:
    def __init__(self, data):
        self.kind, self.Z, self.Dpw, self.C = data["type"], data["Z"], data["Dpw"], data["C"]
        self.thrust = self.kind.startswith("thrust")
        self.aligning = "self_aligning" in self.kind or "spherical" in self.kind
        self.angle = data["contact_angle"]
        self.sin, self.cos = sin(radians(self.angle)), 0.0 if self.angle == 90 else cos(radians(self.angle))
        self.E = data.get("elastic_modulus", 207000) / (1 - 0.3**2)
        self.ball = self.kind.endswith("ball")
        self.one_way = self.kind in ("angular_contact_ball", "thrust_ball") if self.ball else self.angle > 0
        self.s = 0 if self.ball and self.one_way else data.get("clearance", 0)
        self.i = data.get("rows", 1)
        self.inner_turns = data.get("rotating_ring", "inner") == "inner"
        self.cos_phi = np.cos(2 * pi * np.arange(self.Z) / self.Z)
        arrangement = data.get("arrangement", "single")
        self.pair = arrangement in PAIRS
        if self.pair and self.i == 2:
            raise ValueError("a pair is two single-row bearings")
        self.copies = data["count"] if arrangement == "tandem" else 1
        self.count = 2 if self.pair else self.copies
        self.shape(data)
        sides = (1, -1) if self.pair or self.i == 2 else (1,)
        z = data.get("row_distance", 0) / (2 if arrangement == "face_to_face" else -2) * (len(sides) - 1)
        if self.aligning:
            z = self.Dpw / 2 * self.sin / self.cos
        self.rows, self.sa = [(1, z)], 0.0
        if len(sides) == 2:
            preload = data.get("preload")
            self.sa = -2 * self.shift(preload) if preload else data.get("axial_clearance", 0)
            self.rows = [(side, side * z) for side in sides]

    def forces(self, dr, da, psi):
        each = [self.row_forces(side, z, dr, da, psi) for side, z in self.rows]
        return [self.copies * float(sum(column)) for column in zip(*each, strict=True)]

    def shift(self, Fa, dr=0.0, psi=0.0):
        if self.angle == 0 and not self.ball:
            return 0.0
        return root(lambda da: self.forces(dr, da, psi)[1] - Fa, 0.03, 1e5)

    def place(self, Fr, Fa, psi):
        dr = 0.0
        if self.angle != 90:
            dr = root(lambda x: self.forces(x, self.shift(Fa, x, psi), psi)[0] - Fr, 0.02, self.Dpw)
        return dr, self.shift(Fa, dr, psi), psi


class Balls(Bearing):
    def shape(self, data):
        Dw = data["Dw"]
        gamma = Dw * self.cos / self.Dpw
        ri, re = (0.54 * Dw, 0.54 * Dw) if self.thrust else (0.52 * Dw, 0.53 * Dw)
        if self.aligning:
            ri, re = 0.53 * Dw, 0.5 * (1 + 1 / gamma) * Dw
        ri, re = data.get("ri", ri), data.get("re", re)
        self.A = ri + re - Dw
        self.Ri = self.Dpw / 2 + (ri - Dw / 2) * (self.cos - self.s / (2 * self.A))
        inner = self.contact(Dw, ri, gamma / (1 - gamma), False)
        self.contacts = inner, self.contact(Dw, re, -gamma / (1 + gamma), self.aligning)
        give = sum(K * (rho / (chi**2 * E)) ** (1 / 3) for rho, chi, K, E in self.contacts)
        self.cP = pi / sqrt(4.5) * self.E * give**-1.5
        t = ((1 - gamma) / (1 + gamma)) ** 1.72 * (ri / re * (2 * re - Dw) / (2 * ri - Dw)) ** 0.41
        B = self.C / (self.Z * (self.sin if self.thrust else self.cos * self.i**0.7))
        Bi, Be, t = (B, B, t) if self.thrust else (B / 0.407, B / 0.389, 1.044 * t)
        self.Qci, self.Qce = Bi * (1 + t ** (10 / 3)) ** 0.3, Be * (1 + t ** (-10 / 3)) ** 0.3

    def contact(self, Dw, r, g, circular):
        def miss(chi):
            K, E = ellipk(1 - chi**-2), ellipe(1 - chi**-2)
            return 1 - 2 / (chi**2 - 1) * (K / E - 1) - (g + Dw / (2 * r)) / (2 + g - Dw / (2 * r))

        chi = 1.0 if circular else brentq(miss, 1.0001, 1e4)
        return 2 / Dw * (2 + g - Dw / (2 * r)), chi, ellipk(1 - chi**-2), ellipe(1 - chi**-2)

    def loads(self, side, z, dr, da, psi):
        U = self.A * self.cos - self.s / 2 + (dr - z * psi) * self.cos_phi
        V = side * (self.A * self.sin - self.sa / 2) + da + self.Ri * sin(psi) * self.cos_phi
        if self.one_way:
            V = side * np.maximum(side * V, 0)
        squeeze = np.hypot(U, V) - self.A
        return self.cP * np.where(squeeze > 1e-13, squeeze, 0) ** 1.5, np.arctan2(V, U)

    def row_forces(self, side, z, dr, da, psi):
        Q, alpha = self.loads(side, z, dr, da, psi)
        radial, axial = Q * np.cos(alpha), Q * np.sin(alpha)
        return radial @ self.cos_phi, axial.sum(), (self.Dpw / 2 * axial - z * radial) @ self.cos_phi

    def pressure(self, Q, rho, chi, K, E):
        a = (6 * chi**2 * E * Q / (pi * self.E * rho)) ** (1 / 3)
        return 3 * Q * chi / (2 * pi * a * a) if Q else 0.0

    def rate(self, place, film):
        p_in, p_out = (3, 10 / 3) if self.inner_turns else (10 / 3, 3)
        damage = Q_max = 0.0
        for side, z in self.rows:
            Q, alpha = self.loads(side, z, *place)
            if self.one_way and len(self.rows) == 1 and np.any((Q > 0) & (alpha <= 0)):
                return None
            inner, outer = power_mean(Q, p_in) / self.Qci, power_mean(Q, p_out) / self.Qce
            damage += self.copies * (inner ** (10 / 3) + outer ** (10 / 3))
            Q_max = max(Q_max, Q.max())
        life = damage**-0.9 if damage else inf
        C = self.C * self.count**0.7 * (0.9 / 0.95 if self.pair and self.angle == 0 else 1)
        p_inner, p_outer = (self.pressure(Q_max, *contact) for contact in self.contacts)
        out = {"Q_max": Q_max, "p_inner": p_inner, "p_outer": p_outer, "L10r": life}
        out["Pref"] = C / life ** (1 / 3)
        if film:
            ratio = film["eC"] * self.count * film["Cu"] / out["Pref"] if damage else 0
            out["Lnmr"] = film["a1"] * a_iso(True, self.thrust, film["kappa"], ratio) * life
        return out


class Rollers(Bearing):
    def shape(self, data):
        D, L = self.Dwe, self.Lwe = data["Dwe"], data["Lwe"]
        self.gamma = D * self.cos / self.Dpw
        self.cs = 35948 * L ** (8 / 9) / NS
        x = self.x = L * ((np.arange(1, NS + 1) - 0.5) / NS - 0.5)
        self.f = np.ones(NS)
        if self.aligning:
            re = self.Dpw / (2 * self.cos) + D / 2
            re = data.get("re", (self.Dpw + D * cos(pi / 4)) / (2 * self.cos) if self.thrust else re)
            self.P = x**2 / 4 * (2 / (0.97 * re) - 1 / data.get("ri", re) - 1 / re)
        elif data.get("crown_radius"):
            self.P = x**2 / (2 * data["crown_radius"])
        else:
            if "tapered" in self.kind:
                self.P = -0.00045 * D * np.log(1 - (2 * x / L) ** 2)
            elif L <= 2.5 * D:
                self.P = -0.00035 * D * np.log(1 - (2 * x / L) ** 2)
            else:
                t = np.maximum(2 * abs(x) - (L - 2.5 * D), 0) / (2.5 * D)
                self.P = -0.0005 * D * np.log(1 - t**2)
            for k in range(1, NS + 1):
                if 2 * k != NS + 1:
                    self.f[k - 1] = 1 - 0.01 / log(1.985 * abs((2 * k - NS - 1) / (2 * NS - 2)))
        t = ((1 - self.gamma) / (1 + self.gamma)) ** (143 / 108)
        B = self.C / (self.Z * (0.73 * self.sin if self.thrust else 0.83 * self.cos * self.i ** (7 / 9)))
        Bi, Be, t = (B, B, t) if self.thrust else (B / 0.378, B / 0.364, 1.038 * t)
        self.Qci, self.Qce = Bi * (1 + t**4.5) ** (2 / 9), Be * (1 + t**-4.5) ** (2 / 9)

    def loads(self, side, z, dr, da, psi):
        h = side * self.Dpw / 2 * self.sin - z * self.cos - self.x
        even = -self.s / 2 * self.cos + (side * da - self.sa / 2) * self.sin - 2 * self.P
        squeeze = even + np.outer(self.cos_phi, dr * self.cos + h * tan(psi))
        return self.cs * np.maximum(squeeze, 0) ** (10 / 9), h

    def row_forces(self, side, z, dr, da, psi):
        q, h = self.loads(side, z, dr, da, psi)
        along = self.cos_phi @ q
        return along.sum() * self.cos, q.sum() * side * self.sin, along @ h

    def rate(self, place, film):
        p_in, p_out = (4, 4.5) if self.inner_turns else (4.5, 4)
        qci, qce = self.Qci * NS ** (-7 / 9), self.Qce * NS ** (-7 / 9)
        m = 1 if self.thrust else 1.038 * qci / qce
        scale = self.Z * NS * (self.sin if self.thrust else 0.323 * self.cos * self.i)
        damage = modified = Q_max = q_max = 0.0
        for side, z in self.rows:
            q, _ = self.loads(side, z, *place)
            Q_max, q_max = max(Q_max, q.sum(axis=1).max()), max(q_max, q.max())
            for inner, outer in zip(power_mean(self.f * q, p_in), power_mean(self.f * q, p_out), strict=True):
                D = self.copies * ((inner / qci) ** 4.5 + (outer / qce) ** 4.5)
                damage += D
                if film and D > 0:
                    # One bearing's Cu over its own Pks is the set's Cu over the set's Pks.
                    Pks = scale * ((inner**4.5 + (m * outer) ** 4.5) / (1 + m**4.5)) ** (2 / 9)
                    factor = a_iso(False, self.thrust, film["kappa"], film["eC"] * film["Cu"] / Pks)
                    modified += factor ** (-9 / 8) * D
        life = damage ** (-8 / 9) if damage else inf
        line = self.E / pi * q_max * NS / (self.Lwe * self.Dwe)
        p_inner, p_outer = sqrt(line / (1 - self.gamma)), sqrt(line / (1 + self.gamma))
        out = {"Q_max": Q_max, "p_inner": p_inner, "p_outer": p_outer, "L10r": life}
        out["Pref"] = self.C * self.count ** (7 / 9) / life**0.3
        if film:
            out["Lnmr"] = film["a1"] * modified ** (-8 / 9) if modified else inf
        return out


def build(bearing):
    data = {key: value for key, value in bearing.items() if value is not None}
    return Balls(data) if data["type"].endswith("ball") else Rollers(data)


def solve(bearing, Fr=0, Fa=0, tilt=0, M=None, film=None):
    """One load case, or None without equilibrium. N, mm, N·mm, MPa, degrees, million revolutions."""
    b = build(bearing)
    if b.aligning:
        tilt, M = 0, None
    if b.one_way and len(b.rows) == 1:
        radial = 0 if b.angle == 90 else abs(Fr)
        if Fa < 0 or (Fa == 0 and (radial or M)) or (not b.ball and Fa * b.cos < radial * b.sin):
            return None
    try:
        psi = radians(tilt) if M is None else root(lambda x: b.forces(*b.place(Fr, Fa, x))[2] - M, 1e-3, 0.2)
        place = b.place(Fr, Fa, psi)
    except NoRoot:
        return None
    rating = b.rate(place, film)
    if rating is None:
        return None
    out = {"dr": place[0], "da": place[1], "tilt": degrees(psi), "M": b.forces(*place)[2], **rating}
    return {key: float(value) for key, value in out.items()}


def opposed(first, second, Fr_first, Fr_second, K, preload=None, axial_clearance=None):
    """The axial loads of two single-row bearings on a shaft; K is directed into the first."""
    one, two = build(first), build(second)
    play = -one.shift(preload) - two.shift(preload) if preload else axial_clearance or 0

    def axial(b, Fr, da):
        dr = root(lambda x: b.forces(x, da, 0.0)[0] - Fr, 0.02, 1e5)
        return b.forces(dr, da, 0.0)[1]

    def both(x):
        return axial(one, Fr_first, x - play / 2), axial(two, Fr_second, -x - play / 2)

    return both(root(lambda x: np.subtract(*both(x)) - K, 0.03, 1e3))
