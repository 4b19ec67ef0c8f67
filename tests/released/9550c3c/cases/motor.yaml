format: 1
title: Pump motor, drive end
document: {number: M-210-C1, revision: B, date: 2026-03-02, project: Cooling water pump}

bearing:
  designation: 6308
  type: deep_groove_ball
  source: illustrative values
  d: 40 mm
  D: 90 mm
  B: 23 mm
  C: 50.9 kN
  C0: 24 kN
  Cu: 1.85 kN
  f0: 13.2

loads:
  - {name: rated, Fr: 3.5 kN, Fa: 1 kN, n: 1470 rpm, share: 70 %}
  - {name: part load, Fr: 2 kN, Fa: 0.4 kN, n: 980 rpm, share: 30 %, temperature: 55 °C}
  - {name: transport shock, Fr: 12 kN, n: 0}

lubrication:
  viscosity_40: 100 mm2/s
  viscosity_100: 11 mm2/s
  temperature: 70 °C
  contamination: {grease: normal_cleanliness}

reliability: 96 %
requirements: {life: 25000 h, modified_life: 100000 h, static_safety: shock}
