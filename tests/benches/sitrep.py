"""The SitRep's table with ReportLab. It takes the folder of fonts, the rows, and the PDF to write."""

import json
import sys
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import LongTable, Paragraph, SimpleDocTemplate

SHARES = [19.5, 8, 10, 13, 15.5, 12.5, 10, 19]

fonts, source, out = sys.argv[1:]
registerFont(TTFont("Sans", f"{fonts}/LiberationSans-Regular.ttf"))
style = ParagraphStyle("cell", fontName="Sans", fontSize=8.5, leading=10.4)
rows = json.loads(Path(source).read_text(encoding="utf-8"))
cells = [[Paragraph(escape(cell).replace("\n", "<br/>"), style) if cell else "" for cell in row] for row in rows]
page = SimpleDocTemplate(out, pagesize=landscape(A4), leftMargin=26, rightMargin=26, topMargin=26, bottomMargin=40)
everywhere = ((0, 0), (-1, -1))
looks = [("GRID", *everywhere, 0.5, "black"), ("VALIGN", *everywhere, "TOP")]
looks += [(padding, *everywhere, 3) for padding in ("LEFTPADDING", "RIGHTPADDING")]
widths = [share / sum(SHARES) * (page.width - 12) for share in SHARES]
page.build([LongTable(cells, colWidths=widths, repeatRows=1, style=looks)])
