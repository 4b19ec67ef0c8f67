# From a torque spectrum to both bearings' lives: the intermediate shaft of a two-stage helical gearbox.
title: Helical gearbox, intermediate shaft
document: {number: G-240-C3, revision: A, date: 2026-11-18, project: Winch drive}

shaft:
  supports:
    - name: A
      position: 0 mm
      carries: -x
      bearing: {type: tapered_roller, source: illustrative values, d: 35 mm, D: 80 mm, C: 72 kN, C0: 73 kN, Y: 1.9}
    - name: B
      position: 210 mm
      carries: +x
      bearing: {type: tapered_roller, source: illustrative values, d: 35 mm, D: 80 mm, C: 72 kN, C0: 73 kN, Y: 1.9}
  elements:
    - name: wheel
      type: gear
      x: 55 mm
      role: input
      diameter: 216 mm
      direction: 0 deg
      helix_angle: 15 deg
      hand: left
      mass: 11 kg
    - name: pinion
      type: gear
      x: 140 mm
      role: output
      diameter: 74 mm
      direction: 150 deg
      helix_angle: 10 deg
      hand: left

# Lowering runs in reverse, with the load driving the motor: its torque is negative.
loads: {file: data/torque-spectrum.csv}

lubrication:
  viscosity_40: 320 mm2/s
  viscosity_100: 24 mm2/s
  temperature: 65 °C
  contamination: {oil_bath: -/17/14}

requirements: {life: 20000 h, modified_life: 18000 h, static_safety: normal}
