"""The standards: their formulae, tables and limits, each with its citation."""
