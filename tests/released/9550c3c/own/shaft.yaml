title: Вал вентилятора
language: ru
standards: GOST
document: {number: АБВГ.632511.001 РР, date: 2026-08-24, layout: eskd, force_unit: kN}

shaft:
  supports:
    - {name: A, position: 0 mm, carries: none, bearing: {type: cylindrical_roller, d: 40 mm, D: 80 mm, C: 55 kN, C0: 52 kN}}
    - {name: B, position: 320 mm, carries: both, bearing: {type: deep_groove_ball, d: 40 mm, D: 90 mm, C: 50.9 kN, C0: 24 kN}}
loads:
  - n: 1450 rpm
    forces:
      - {name: ремень, x: 110 mm, Fy: 1.2 kN, Fz: 2.8 kN}
      - {name: колесо, x: 480 mm, y: 60 mm, Fx: 900 N, Fy: -1.5 kN}
requirements: {life: 40000 h, static_safety: normal}

templates: templates
