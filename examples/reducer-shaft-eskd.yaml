# Вал по мощности и передачам, с коэффициентами V, Kб, KT и a23 из курса деталей машин.
title: Тихоходный вал цилиндрического редуктора
language: ru
standards: ГОСТ
document:
  number: АБВГ.303115.003 РР
  revision: 1
  date: 2026-11-23
  project: Привод конвейера
  organisation: Наименование организации
  layout: eskd

shaft:
  supports:
    - name: А
      position: 0 мм
      carries: both
      bearing:
        designation: 308
        type: deep_groove_ball
        source: значения для примера
        d: 40 мм
        D: 90 мм
        C: 41 кН
        C0: 24 кН
        f0: 13,2
        # V = 1,2, если относительно нагрузки вращается наружное кольцо.
        rotation_factor: 1
    - name: Б
      position: 130 мм
      carries: none
      bearing:
        designation: 308
        type: deep_groove_ball
        source: значения для примера
        d: 40 мм
        D: 90 мм
        C: 41 кН
        C0: 24 кН
        f0: 13,2
        rotation_factor: 1
  elements:
    - {name: колесо, type: gear, x: 65 мм, role: input, diameter: 240 мм, helix_angle: 12°, hand: правое}
    - {name: звёздочка, type: belt, x: 215 мм, role: output, diameter: 190 мм, direction: 90°, factor: "1,15"}

loads:
  - power: 4,2 кВт
    n: 190 об/мин

load_factor:
  Kб: 1,3
  KT: 1
life_factor: 0,75

requirements:
  modified_life: 12 000 ч
  static_safety: normal
