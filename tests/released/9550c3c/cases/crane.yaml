title: Jib crane, slewing pivot
document: {date: 2026-05-06}

bearing: {type: thrust_ball, d: 47 mm, D: 73 mm, B: 18 mm, Z: 20, Dw: 9 mm, Dpw: 60 mm}

loads:
  - {name: slewing, Fa: 14 kN, oscillation: {amplitude: 90 deg, cycles_per_minute: 2}, duration: 3 h}
  - {name: proof load, Fa: 23 kN, oscillation: {amplitude: 45 deg, cycles_per_minute: 1}, duration: 1 min}
  - {name: parked, Fa: 4 kN, n: 0, duration: 21 h}

requirements: {life: 10 Mrev, static_safety: 2}
