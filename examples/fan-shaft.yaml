# From the forces on a shaft to both bearings: an overhung impeller, and a belt between the supports.
title: Exhaust fan shaft
document: {number: F-52-C1, revision: A, date: 2026-08-24, project: Workshop ventilation}

shaft:
  supports:
    - name: A
      position: 0 mm
      carries: none
      bearing: {type: cylindrical_roller, source: illustrative values, d: 40 mm, D: 80 mm, C: 55 kN, C0: 52 kN}
    - name: B
      position: 320 mm
      carries: both
      bearing: {designation: 6308, type: deep_groove_ball, d: 40 mm, D: 90 mm, C: 50.9 kN, C0: 24 kN, f0: 13.2}

loads:
  - n: 1450 rpm
    forces:
      - {name: belt, x: 110 mm, Fy: 1.2 kN, Fz: 2.8 kN}
      - {name: impeller, x: 480 mm, y: 60 mm, Fx: 900 N, Fy: -1.5 kN}

requirements: {life: 40000 h, system_life: 40000 h, static_safety: normal}
