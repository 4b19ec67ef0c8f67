title: Pulley bearing
document: {number: K-77-C2, date: 2026-12-09, layout: eskd, norm_controller: Standards office, letter: О₁}

bearing:
  type: deep_groove_ball
  d: 40 mm
  D: 90 mm
  B: 23 mm
  Z: 8
  Dw: 15 mm
  Dpw: 65 mm
  clearance: 30 µm
  fits: {shaft: k5, housing: H6, temperature_difference: 5 K}

loads: [{name: tight belt, Fr: 2.8 kN, n: 960 rpm}]
requirements: {life: 20000 h, reference_life: 20000 h, static_safety: 2}
studies: [{vary: requirements.life, values: [25000 h]}]

notebook: ../notebooks/dossier.ipynb
templates: ../templates
