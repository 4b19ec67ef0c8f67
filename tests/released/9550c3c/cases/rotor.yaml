title: Small wind turbine, main bearing
document: {date: 2026-10-05, force_unit: kN}

bearing: {type: spherical_roller, d: 90 mm, D: 160 mm, B: 40 mm, C: 260 kN, C0: 320 kN, e: 0.24, Y1: 2.8, Y2: 4.2, Y0: 2.8}

loads:
  file: series.csv
  columns: {Fr: [Fy, Fz], Fa: Thrust, time: Time}
  units: {Fa: kN}
  ignore: [Pitch]

lubrication:
  viscosity_40: 460 mm2/s
  viscosity_100: 30 mm2/s
  temperature: 40 °C
  contamination: {oil_filtered: -/15/12, filter: 12}
