// The SitRep's table with Typst.
#set page(paper: "a4", flipped: true, margin: (x: 32pt, top: 32pt, bottom: 46pt), numbering: "1 of 1")
#set text(font: "Liberation Sans", size: 8.5pt)
#let (headings, ..rows) = json("rows.json")
#table(
  columns: (19.5fr, 8fr, 10fr, 13fr, 15.5fr, 12.5fr, 10fr, 19fr),
  stroke: 0.5pt,
  inset: 3pt,
  table.header(..headings.map(strong)),
  ..rows.flatten(),
)
