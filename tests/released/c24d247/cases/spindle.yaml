title: Hot spindle under preload
shaft:
  preload: 600 N
  supports:
    - {name: A, position: 0 mm, carries: -x, bearing: {type: angular_contact_ball, contact_angle: 25 deg, Z: 16, Dw: 9 mm, Dpw: 55 mm}}
    - {name: B, position: 150 mm, carries: +x, bearing: {type: angular_contact_ball, contact_angle: 25 deg, Z: 16, Dw: 9 mm, Dpw: 55 mm}}
loads: [{Fr: {A: 1.5 kN, B: 900 N}, Fa: 300 N, n: 3000 rpm, temperature: 170 °C}]
requirements: {reference_life: 5000 h}
accepted:
  temperature-outside-range:
    - {reason: Stabilised rings, bearing: A, up_to: 200 °C}
    - {reason: Short peaks, bearing: B, up_to: 160 °C}
