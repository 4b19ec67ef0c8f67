title: Extractor fan, with our own checks
document: {number: F-61-C1, revision: A, date: 2026-11-16, organisation: Example Works, logo: ../cases/logo.svg}

bearing: {designation: 6308, type: deep_groove_ball, d: 40 mm, D: 90 mm, B: 23 mm, C: 50.9 kN, C0: 24 kN, Cu: 1.85 kN, f0: 13.2}
loads:
  - {name: full speed, Fr: 3 kN, Fa: 0.8 kN, n: 1450 rpm, share: 60 %}
  - {name: night, Fr: 1.6 kN, Fa: 0.3 kN, n: 960 rpm, share: 40 %}
lubrication: {viscosity: 24 mm2/s, contamination: {level: normal_cleanliness}}
requirements: {life: 40000 h, modified_life: 80000 h, static_safety: quiet}

notebook: notebooks/dossier.ipynb
templates: templates
