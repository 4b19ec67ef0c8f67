"""The standards: their formulae, tables and limits, each with its citation.

Arguments are named by the standards' symbols. Forces are in N, sizes in mm, angles in degrees and speeds in
r/min. A formula checks no range: `analysis` raises the findings.
"""
