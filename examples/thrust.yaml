# A thrust ball bearing that swings, with a finding that the engineer has accepted.
title: Jib crane, slewing pivot
document: {number: J-31-C2, revision: A, date: 2026-05-06, project: Workshop jib crane}

bearing:
  type: thrust_ball
  source: illustrative values
  d: 47 mm
  D: 73 mm
  B: 18 mm
  Z: 20
  Dw: 9 mm
  Dpw: 60 mm

loads:
  - {name: slewing loaded, Fa: 14 kN, oscillation: {amplitude: 90 deg, cycles_per_minute: 2}, duration: 1.5 h}
  - {name: slewing empty, Fa: 4 kN, oscillation: {amplitude: 90 deg, cycles_per_minute: 3}, duration: 1.5 h}
  - {name: proof load, Fa: 23 kN, oscillation: {amplitude: 45 deg, cycles_per_minute: 1}, duration: 1 min}
  - {name: parked, Fa: 4 kN, n: 0, duration: 21 h}

requirements: {life: 10 Mrev, static_safety: 2}
accepted:
  load-above-limit: Only the proof load exceeds the limit, briefly and at very low speed; the static check covers it.
