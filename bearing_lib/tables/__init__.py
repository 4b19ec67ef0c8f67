"""Reading CSV, XLSX, Parquet and OpenFAST's output as people save them, with no knowledge of bearings.

`delimited`, `workbook`, `parquet` and `openfast` each turn a file into a `grid` of cells. `table` finds the
header in the grid, `columns` gives the columns the roles and units of the caller's vocabulary, and `numbers`
reads the cells.
"""
