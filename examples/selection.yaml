# A bearing from a catalogue. To see which others would pass:
#   bearing select examples/selection.yaml
title: Idler pulley
standards: {static: GOST 18854-82, dynamic: GOST 18855-2013}   # the basis of this catalogue's C0
document: {number: I-9-C1, revision: A, date: 2026-11-02}

bearing:
  catalogue: data/gost-8338-75.csv
  designation: 306
  D: 72 mm        # for `select`, an upper limit

loads:
  - {Fr: 2.2 kN, n: 950 rpm}

requirements: {life: 20000 h, static_safety: 2}
