# A cylindrical roller bearing on a shaft that bends: what 3 minutes of tilt cost in life and stress.
title: Conveyor pulley, floating bearing
document: {number: K-77-C2, revision: A, date: 2026-12-09, project: Belt conveyor}

bearing:
  type: cylindrical_roller
  source: illustrative values
  d: 45 mm
  D: 85 mm
  B: 19 mm
  Z: 14
  Dwe: 10 mm
  Lwe: 10 mm
  Dpw: 65 mm
  clearance: 20 µm
  misalignment: 3'

loads:
  - {Fr: 7 kN, n: 400 rpm}

lubrication: {viscosity: 60 mm2/s, contamination: {level: normal_cleanliness}}

requirements: {reference_life: 40000 h, modified_reference_life: 40000 h, contact_stress: 2200 MPa}
