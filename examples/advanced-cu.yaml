# The fatigue load limit from the contact of a profiled roller, and oil with EP additives.
title: Planet wheel bearing
document: {number: G-415-C2, revision: A, date: 2026-07-01, project: Winch gearbox}

bearing:
  type: cylindrical_roller
  source: illustrative values
  d: 45 mm
  D: 85 mm
  B: 19 mm
  Z: 16
  Dwe: 10 mm
  Lwe: 10 mm
  Dpw: 65 mm
  Cu: advanced

loads:
  - {Fr: 7 kN, n: 400 rpm}

lubrication:
  viscosity: 24 mm2/s
  ep_additives: true
  contamination: {oil_filtered: -/15/12, filter: 12}

reliability: 95 %
requirements: {modified_life: 15000 h, static_safety: normal}
