"""Prints the table of a SitRep's workbook as JSON: its headings, and then its rows."""

import json
import sys

from openpyxl import load_workbook

sheet = load_workbook(sys.argv[1], read_only=True).worksheets[0]
rows = [[str(cell or "") for cell in row] for row in sheet.iter_rows(values_only=True)]
first, last = (
    next(place for place, row in enumerate(rows) if any(cell.startswith(words) for cell in row))
    for words in ("AFFECTED NATIONAL ROADS", "Prepared by")
)
columns = [place for place, heading in enumerate(rows[first]) if heading]
print(json.dumps([[row[place] for place in columns] for row in rows[first:last] if any(row)]))
