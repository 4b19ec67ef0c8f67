# Two tapered roller bearings back to back under preload, with a tilting moment. ISO 281 covers neither.
title: Rotary table, main bearing pair
document: {number: T-31-C1, revision: A, date: 2026-12-11, project: Rotary table}

bearing:
  type: tapered_roller
  source: illustrative values
  arrangement: back_to_back
  d: 60 mm
  D: 110 mm
  B: 24 mm
  Z: 18
  Dwe: 12.5 mm
  Lwe: 16 mm
  Dpw: 85 mm
  contact_angle: 15 deg
  row_distance: 60 mm
  preload: 4 kN

loads:
  - {name: cutting, Fr: 14 kN, Fa: 5 kN, M: 350 N·m, n: 300 rpm, share: 60 %}
  - {name: indexing, Fr: 3 kN, Fa: 2 kN, M: 60 N·m, n: 600 rpm, share: 40 %}

requirements: {reference_life: 50000 h, contact_stress: 1800 MPa}
