title: Idler pulley
document: {number: I-10-C1, project: "Line <#1>", date: 2026-11-02}

bearing: {designation: 6205, type: deep_groove_ball, d: 25 mm, D: 52 mm, C: 14.8 kN, C0: 7.8 kN, f0: 14}
loads: [{Fr: 1 kN, n: 950 rpm}]
requirements: {life: 20000 h, static_safety: 2}

templates: extending
