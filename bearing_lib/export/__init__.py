"""nbconvert's exporters `bearing_html`, `bearing_pdf` and `bearing_docx`."""
