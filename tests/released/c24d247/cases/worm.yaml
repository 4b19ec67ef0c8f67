title: Вал червяка
language: ru
standards: ГОСТ
document: {number: АБВГ.303115.004 РР, date: 23.11.2026, layout: ЕСКД, letter: О₁, norm_controller: Отдел 5}

shaft:
  gravity: -z
  supports:
    - name: А
      position: 0 мм
      carries: both
      bearing: {type: deep_groove_ball, C: 41 кН, C0: 24 кН, f0: 13, rotation_factor: "1,2", temperature_factor: "0,9", limiting_speed: 7500 об/мин}
    - {name: Б, position: 200 мм, carries: none, bearing: {type: cylindrical_roller}}
  elements:
    - {name: муфта, type: coupling, x: -120 мм, role: input, torque_share: 50 %, force: 150 Н}
    - {name: шкив, type: belt, x: -60 мм, role: input, torque_share: 50 %, diameter: 160 мм, direction: 90°, factor: 2}
    - {name: червяк, type: worm, x: 100 мм, role: output, torque_share: 60 %, diameter: 50 мм, lead_angle: 11°, friction: 0.04, hand: правое}
    - {type: bevel_gear, x: 250 мм, role: output, torque_share: 20 %, diameter: 70 мм, cone_angle: 25°, apex: +x, helix_angle: 35°, hand: left}
    - {type: gear, x: 40 мм, role: output, torque_share: 10 %, diameter: 120 мм, internal: true, pressure_angle: 22°, helix_angle: 12°, hand: левое, mass: 2 кг}
    - {type: worm_wheel, x: 160 мм, role: output, torque_share: 10 %, diameter: 140 мм, lead_angle: 25°, friction: 0.03, hand: left}
    - {name: вентилятор, type: mass, x: 300 мм, mass: 4 кг, eccentricity: 50 мкм}

loads:
  - {power: "4,2 кВт", n: 1440 об/мин, duration: 600 ч}
  - {torque: 3 кгс·м, n: -960 об/мин, revolutions: 5 Mrev, load_factor: "1,5", forces: [{x: 20 мм, Fy: 200 Н}]}

load_factor: {Kб: "1,3", KT: "1,05"}
life_factor: 0,75
requirements: {modified_life: 12 тыс. ч, static_safety: normal}
