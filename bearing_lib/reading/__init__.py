"""Reading a case and the files that it names: YAML, load tables and catalogues."""
