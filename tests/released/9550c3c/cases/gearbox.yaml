title: Bevel gearbox, intermediate shaft
document: {number: G-120-C2, revision: A, date: 2026-09-09}

shaft:
  supports:
    - name: A
      position: 0 mm
      carries: -x
      bearing: {type: tapered_roller, d: 35 mm, D: 80 mm, C: 83.9 kN, C0: 86 kN, Y: 1.48}
    - name: B
      position: 200 mm
      carries: +x
      bearing: {type: tapered_roller, d: 35 mm, D: 72 mm, C: 68.8 kN, C0: 61 kN, Y: 1.6}

loads: {file: spectrum.xlsx, sheet: Spectrum}

requirements: {life: 40000 h, system_life: 40000 h, static_safety: normal}
