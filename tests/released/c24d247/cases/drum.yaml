title: Conveyor drum
standards: {static: GOST 18854-82, dynamic: GOST 18855-2013}
bearing:
  designation: 308
  catalogue: {file: catalogue.csv, encoding: cp866, fill_down: [d], types: {Шарик: deep_groove_ball}}
loads:
  file: log.csv
  header: false
  columns: {revolutions: 1, n: 2, Fr: 3, eC: 4, load_factor: 5}
  units: {Fr: kN, revolutions: Mrev}
lubrication: {viscosity_40: 100 mm2/s, viscosity_100: 11 mm2/s, temperature: 60 °C}
requirements: {life: 20000 h, modified_life: 50000 h}
accepted:
  temperature-outside-range: {reason: Stabilised rings, bearing: "308", up_to: 165 °C}
studies:
  - {vary: lubrication.temperature, from: 60 °C, to: 170 °C, points: 3}
  - {vary: bearing.designation, values: [208, 307, 308, 999]}
  - {vary: lubrication.viscosity_100, values: [9 mm2/s, 13 mm2/s]}
