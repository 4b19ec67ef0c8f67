# A roller bearing with the maker's factors, under a duty with reversed, unloaded and resting steps.
title: Conveyor gearbox, output shaft
document: {number: G-220-C4, revision: A, date: 2026-04-14, project: Ore conveyor, force_unit: kN}

bearing:
  type: spherical_roller
  source: illustrative values
  d: 130 mm
  D: 210 mm
  B: 64 mm
  C: 505 kN
  C0: 825 kN
  e: 0.28
  Y1: 2.4
  Y2: 3.6
  Y0: 2.4

loads:
  - {name: full belt, Fr: 45 kN, Fa: 8 kN, n: 120 rpm, share: 50 %}
  - {name: half belt, Fr: 28 kN, Fa: 5 kN, n: 120 rpm, share: 25 %}
  - {name: loaded start, Fr: 70 kN, Fa: 24 kN, n: 45 rpm, share: 3 %, temperature: 40 °C}
  - {name: reversing, Fr: 20 kN, Fa: -7 kN, n: -60 rpm, share: 2 %}
  - {name: uncoupled, n: 120 rpm, share: 5 %}
  - {name: held by the backstop, Fr: 110 kN, Fa: 20 kN, n: 0, share: 15 %}

lubrication:
  viscosity_40: 320 mm2/s
  viscosity_100: 24 mm2/s
  temperature: 65 °C
  contamination: {oil_filtered: -/17/14, filter: 25}

load_factor: 1.2
requirements: {life: 60000 h, modified_life: 100000 h, static_safety: shock}
