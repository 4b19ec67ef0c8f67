"""The standards: their formulae, tables and limits, each with its citation.

Arguments are named by the standards' symbols. A formula's `help` shows its equation, units and clause. A
formula checks no range: its caller raises the findings.
"""
