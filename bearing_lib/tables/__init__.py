"""Reading CSV, XLSX and Parquet as people save them, with no knowledge of bearings.

`delimited`, `workbook` and `parquet` each turn a file into a `grid` of cells. `table` finds the header in
it, `columns` gives the columns the roles and units of the caller's vocabulary, and `numbers` reads the cells.
"""
