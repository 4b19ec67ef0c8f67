# The questions of a design review: what if it runs hotter, how much load is in reserve, and would another size do?
title: Conveyor drum, drive side
standards: {static: GOST 18854-82, dynamic: GOST 18855-2013}   # the basis of this catalogue's C0
document: {number: K-31-C1, revision: A, date: 2026-12-14}

bearing: {catalogue: data/gost-8338-75.csv, designation: 308}

loads:
  - {name: loaded, Fr: 4.2 kN, n: 720 rpm, share: 80 %}
  - {name: empty, Fr: 1.8 kN, n: 720 rpm, share: 20 %}

lubrication:
  viscosity_40: 100 mm2/s
  viscosity_100: 11 mm2/s
  temperature: 60 °C
  contamination: {grease: normal_cleanliness}

requirements: {life: 20000 h, modified_life: 50000 h, static_safety: 2}

studies:
  - {vary: lubrication.temperature, from: 40 °C, to: 160 °C, points: 13}
  - {vary: load_scale, from: 0.5, to: 2, points: 7}
  - {vary: bearing.designation, values: [208, 307, 308]}
