title: Rotary table, main pair
bearing: {type: tapered_roller, arrangement: back_to_back, d: 60 mm, D: 110 mm, B: 24 mm, Z: 18, Dwe: 12.5 mm, Lwe: 16 mm, Dpw: 85 mm, contact_angle: 15 deg, row_distance: 60 mm, preload: 4 kN}
loads: [{Fr: 14 kN, Fa: 5 kN, M: 350 N·m, n: 300 rpm}]
requirements: {reference_life: 50000 h, contact_stress: 1200 MPa}
