"""Load tables and catalogues, read from files as people save them.

`delimited`, `workbook` and `parquet` each turn a file into a `grid` of cells. `table` finds the header in
it, `columns` gives the columns their roles and units, and `numbers` reads the cells. `loads` and
`catalogue` are the two ways in.
"""
