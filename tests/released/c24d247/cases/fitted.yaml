title: Motor, drive end, with fits
document: {number: M-160-C4, date: 2026-12-07}

bearing:
  type: deep_groove_ball
  d: 40 mm
  D: 90 mm
  B: 23 mm
  C: 50.9 kN
  C0: 24 kN
  f0: 13.2
  clearance: C3
  fits: {shaft: m5, housing: H6, housing_material: cast_iron, housing_diameter: 130 mm, temperature: 70 °C, temperature_difference: 8 K}
  misalignment: 2'
  shoulder_height: 3 mm

loads: [{Fr: 3.2 kN, Fa: 600 N, n: 1470 rpm}]
lubrication: {viscosity: 20 mm2/s, contamination: {level: normal_cleanliness}}
requirements: {life: 30000 h, reference_life: 30000 h, modified_reference_life: 30000 h, contact_stress: 2500 MPa, clearance: -20 µm}
