title: Опора вала редуктора
language: ru
standards: {static: GOST 18854-82, dynamic: GOST 18855-2013}
document:
  number: АБВГ.303115.002 РР
  revision: 1
  date: 16.03.2026
  logo: logo.svg
  layout: eskd

bearing:
  catalogue: catalogue.csv
  designation: 306

loads: {file: duty.csv}

load_factor: 1,2
requirements:
  life: 12 000 ч
  static_safety: 1,1
accepted:
  load-above-limit: Заклинивание кратковременно, статическая проверка выполнена.
