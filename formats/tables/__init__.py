"""CSV and workbooks → typed rows, and rows → CSV and XLSX."""
