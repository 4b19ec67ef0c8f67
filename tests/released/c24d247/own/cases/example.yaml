# yaml-language-server: $schema=../case.schema.json
format: 1
title: Pump, drive end
language: en              # en or ru
standards: ISO            # ISO, GOST, or {static: …, dynamic: …}

document:
  number: P-104-C1
  revision: A
  # date: 2026-03-02      # without a date, its box stays empty
  # logo: logo.svg        # SVG, PNG or JPEG, relative to this file

bearing:
  designation: 6308
  type: deep_groove_ball
  d: 40 mm
  D: 90 mm
  B: 23 mm
  C: 50.9 kN              # a force always carries its unit
  C0: 24 kN
  Cu: 1.85 kN
  f0: 13.2

loads:                    # or a table: {file: spectrum.csv}
  - {name: rated, Fr: 3.5 kN, Fa: 1 kN, n: 800 rpm, share: 70 %}
  - {name: part load, Fr: 2 kN, n: 500 rpm, share: 30 %}
  - {name: transport shock, Fr: 12 kN, n: 0}    # a standstill counts for the static check alone

lubrication:              # needed for the modified life only
  viscosity_40: 68 mm2/s
  viscosity_100: 8.7 mm2/s
  temperature: 70 °C
  contamination: {oil_bath: -/15/12}

reliability: 96 %         # of the modified life

requirements:
  life: 20000 h
  modified_life: 50000 h
  static_safety: 1.5      # or quiet, normal, shock

# How much reserve is there? Each study becomes a section of the dossier:
# studies:
#   - {vary: lubrication.temperature, from: 40 °C, to: 100 °C}
#   - {vary: load_scale, from: 0.5, to: 2}

# A finding that puts the case outside the standards stands until you accept it, with a reason:
# accepted:
#   load-above-limit: Confirmed by the maker in their letter of …

# These are code, and run only with --allow-code.
notebook: ../notebooks/dossier.ipynb
templates: ../templates
