// What GOST R 2.105 asks of a text, in place of the same functions of style.typ.
#let indent = 12.5mm

#set text(size: 12pt)
#set par(first-line-indent: (amount: indent, all: true))
#show raw: set text(size: 10pt)
// A hash may break in half, but not the name of a standard.
#show regex("[0-9a-f]{32}|(ГОСТ|ISO) [0-9:-]+"): box
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 3): set text(size: 12pt, style: "normal")
#show heading: it => pad(left: indent, it)

#set list(marker: [–], indent: indent)
#set enum(indent: indent, numbering: "1")
#show list: set par(first-line-indent: 0pt)
#show enum: set par(first-line-indent: 0pt)

#let calculation-line(number, name, citation, pieces, conditions, remarks, where) = block(
  breakable: pieces.len() > 8 or where.len() > 8, width: 100%, spacing: 1em,
  {
    let notes = notes(conditions.map(pieces => (box(pieces.join(" ")),)), remarks)
    block(sticky: true, below: 0.9em, par[#name (#citation)#if notes != none [, #notes]:])
    set par(first-line-indent: 0pt)
    let side = right + if pieces.len() > 1 { bottom } else { horizon }
    grid(columns: (1fr, 11mm), align: (center, side), equation(pieces), "(" + str(number) + ")")
    if where.len() > 0 {
      block(above: 0.9em, grid(columns: 2, column-gutter: 0.4em, info.words.where, where.join(";\n") + "."))
    }
  },
)

#let tables = counter("tables")

#let data-table(letters, caption, head, body) = {
  let letters = letters.clusters()
  let size = if letters.len() > 6 { 10pt } else { 12pt }
  // The head is repeated on each sheet, and from the second it says so. This takes no room, as it stands above.
  let sheets = counter("sheets of a table")
  let continued = place(bottom + left, dy: -6pt, sheets.step() + context if caption != none and sheets.get().first() > 1 {
    box(width: 100mm, align(left, text(size: 12pt, info.words.eskd_continued + " " + str(tables.get().first()))))
  })
  let content(inset) = table(
    columns: column-widths(letters), align: column-sides(letters).map(side => side + horizon),
    inset: (x: inset, y: 5.5pt), stroke: 0.5pt,
    table.header(
      table.cell(colspan: letters.len(), inset: 0pt, stroke: none, align: left, continued),
      table.hline(stroke: 0.5pt),
      ..head.map(cell => if type(cell) != str and cell.func() == table.cell { cell } else { align(center, cell) }),
      table.hline(stroke: 1.2pt),
    ),
    ..body,
  )
  set par(first-line-indent: 0pt)
  sheets.update(0)
  if caption != none { block(sticky: true, above: 1em, below: 0.5em, tables.step() + caption) }
  set text(size: size)
  // An outcome of two words would leave no room for its requirement.
  show strong: it => { show " ": linebreak(); it }
  block(above: if caption == none { 1em } else { 0pt }, below: 1.2em, width: 100%, breakable: body.len() > 6 * letters.len(),
    spread(letters, size, content))
}

#let picture(body, ours, caption) = block(breakable: false, width: 100%, above: 1em, below: 1.2em, align(center, {
  if ours { body } else { fitted(body) }
  if caption != none { block(above: 0.6em, caption) }
}))

// The number, the organisation and the signatures are in the sheet's own title block.
#let title-block() = {
  if info.logo != none { place(right, box(fitted(image(info.logo, height: 10mm), width: 30mm))) }
  align(center, block(inset: (x: if info.logo == none { 0mm } else { 32mm }), {
    block(text(size: 14pt, strong(info.title)))
    block(info.words.kind)
    block(info.fields.slice(1, 4).filter(field => field.last() != "").map(field => field.join(": ") + ".").join(" "))
  }))
}

#let facts(..entries) = for (label, value) in entries.pos() { par[#label: #value.] }

#let verdict(kind, label, body) = block(width: 100%, breakable: false, spacing: 1em, inset: 7pt, stroke: 1.1pt, {
  block(text(size: 14pt, strong(label)))
  block(body)
})

#let signatures() = none

// Whole, so that it starts the second sheet unless the summary has run on to that.
#let contents() = context block(breakable: query(heading.where(outlined: true)).len() > 38, above: 2em, {
  block(width: 100%, below: 1em, align(center, text(size: 14pt, strong(info.words.contents))))
  set par(first-line-indent: 0pt)
  outline(title: none, depth: 2)
})

// A code is no Russian word. The HTML and the terminal show it, for those who must accept a finding.
#let finding(level, label, code, subject, citation, body, reason) = {
  let about = (subject, citation).filter(part => part != "").join("; ")
  par[#strong(label)#if about != none [ (#about)]. #body #reason]
}
