# Both load ratings from the internal geometry. The maker lists C = 4000 N and C0 = 2470 N for this bearing.
title: Test rig spindle
document: {number: T-7-C1, revision: A, date: 2026-02-10}

bearing:
  designation: 6804
  type: deep_groove_ball
  source: IEEE PHM 2012 data description
  Z: 13
  Dw: 3.5 mm
  Dpw: 25.6 mm

loads:
  - {Fr: 300 N, Fa: 120 N, n: 1800 rpm}

lubrication:
  viscosity: 24 mm2/s
  contamination: {level: high_cleanliness}

requirements: {life: 10000 h, static_safety: quiet}
