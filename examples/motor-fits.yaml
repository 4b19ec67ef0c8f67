# From the clearance group and the fits to the operating clearance, and the life and stress that it gives.
title: Motor, drive end, with fits
document: {number: M-160-C4, revision: A, date: 2026-12-07, project: Motor frame 160}

bearing:
  designation: 6308 C3
  type: deep_groove_ball
  source: illustrative values
  d: 40 mm
  D: 90 mm
  B: 23 mm
  C: 50.9 kN
  C0: 24 kN
  f0: 13.2
  clearance: C3
  fits:
    shaft: m5
    housing: H6
    housing_material: cast_iron
    housing_diameter: 130 mm
    temperature: 70 °C
    temperature_difference: 8 K

loads:
  - {name: rated, Fr: 3.2 kN, Fa: 600 N, n: 1470 rpm, share: 70 %}
  - {name: part load, Fr: 2.1 kN, Fa: 600 N, n: 1485 rpm, share: 30 %}

# No internal geometry is given, so it is estimated from the sizes and C0.
requirements: {life: 30000 h, reference_life: 30000 h, contact_stress: 2500 MPa}
