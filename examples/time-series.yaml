# Ten minutes of a rotor's loads, with the radial load as two components. The series is synthetic.
title: Small wind turbine, main bearing
document: {number: W-15-C1, revision: A, date: 2026-10-05, force_unit: kN}

bearing:
  type: spherical_roller
  source: illustrative values
  d: 90 mm
  D: 160 mm
  B: 40 mm
  C: 260 kN
  C0: 320 kN
  e: 0.24
  Y1: 2.8
  Y2: 4.2

loads:
  file: data/rotor-series.csv
  columns: {Fr: [Fy, Fz], Fa: Thrust}

lubrication:
  viscosity_40: 460 mm2/s
  viscosity_100: 30 mm2/s
  contamination: {grease: normal_cleanliness}

requirements: {life: 175000 h, modified_life: 175000 h, static_safety: 4}
