# Opposed tapered roller bearings, with the reactions from a workbook.
title: Bevel gearbox, intermediate shaft
document: {number: G-118-C7, revision: B, date: 2026-09-09, project: Mixer drive}

shaft:
  supports:
    - name: A
      position: 0 mm
      carries: -x
      bearing: {type: tapered_roller, source: illustrative values, d: 35 mm, D: 80 mm, C: 83.9 kN, C0: 86 kN, Y: 1.48}
    - name: B
      position: 200 mm
      carries: +x
      bearing: {type: tapered_roller, source: illustrative values, d: 35 mm, D: 72 mm, C: 68.8 kN, C0: 61 kN, Y: 1.6}

loads: {file: data/gearbox-spectrum.xlsx}

lubrication:
  viscosity_40: 220 mm2/s
  viscosity_100: 19 mm2/s
  contamination: {oil_bath: -/17/14}

requirements: {life: 30000 h, modified_life: 20000 h, system_life: 25000 h, static_safety: normal}
