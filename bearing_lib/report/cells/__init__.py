"""The notebook's own cells and outputs as blocks: Markdown, LaTeX, tables and pictures."""
