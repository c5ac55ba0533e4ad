"""Tables, from text and from worksheets.

The lines are split into tables wherever a heading stands between rows of numbers (`tables`). Each
column of a table is typed from its last rows, as numbers, dates or text (`columns`). Rows on top
with words in place of those are headings, which give the names and units (`headings`). Rows at the
bottom with such words, or with a label unlike the others, are `footers`. Every row between them is
data (`layout`, `body`). From it the rows, and then the columns, that were asked for are taken
(`selection`). A cell of those that is no number is an error (`entries`). Where two readings fit,
`ambiguity` asks.
"""
