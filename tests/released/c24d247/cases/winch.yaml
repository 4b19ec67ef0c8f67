title: Winch, drum shaft
document: {number: G-240-C3, revision: A, date: 2026-11-18, project: Winch drive}

shaft:
  supports:
    - {name: A, position: 0 mm, carries: none, bearing: {type: cylindrical_roller, C: 26 kN}}
    - {name: B, position: 210 mm, carries: both, bearing: {type: cylindrical_roller, C: 26 kN}}
  elements:
    - {name: wheel, type: gear, x: 85 mm, role: input, diameter: 216 mm}
    - {name: clutch, type: coupling, x: 280 mm, role: output}

loads: {file: torque.csv, scale: 0.9}
requirements: {life: 20000 h}

studies:
  - {vary: load_scale, from: 0.8, to: 1.6, points: 3}
