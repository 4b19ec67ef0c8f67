// How the content looks. The page itself is set in plain.typ or eskd.typ.
#let soft = luma(70)
#let rule = luma(190)

#set text(font: "Libertinus Serif", size: 10pt, lang: info.language, hyphenate: false)
#set par(spacing: 0.75em, leading: 0.55em)
#set list(indent: 2mm, spacing: 0.6em)
#set enum(indent: 2mm, spacing: 0.6em)
#show raw: set text(size: 7.3pt)
#show heading.where(level: 1): set text(size: 13.5pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.75em)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 2): set block(above: 1.25em, below: 0.7em)
#show heading.where(level: 3): set text(size: 10pt, style: "italic")
#show heading.where(level: 3): set block(above: 1.1em, below: 0.55em)

#let symbol-of(name) = {
  let (base, ..rest) = name.split("_")
  text(style: "italic", base)
  if rest.len() > 0 { text(size: 0.72em, baseline: 0.28em, rest.join("_")) }
}

// Scales down what is wider or higher than its room, so that nothing is ever clipped.
#let fitted(body, width: auto, height: 190mm) = layout(room => {
  let size = measure(body)
  let width = if width == auto { room.width } else { width }
  let factor = calc.min(1, width / calc.max(size.width, 1pt), height / calc.max(size.height, 1pt))
  if factor < 1 { scale(factor * 100%, reflow: true, box(width: size.width, body)) } else { body }
})

#let equation(pieces) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0.7em)
  block(pieces.map(box).join(" "))
}

#let notes(conditions, remarks) = {
  let since = conditions.map(pieces => pieces.join(" ")).join(" " + info.words.at("and") + " ")
  (if since == none { remarks } else { (info.words.since + " " + since, ..remarks) }).join("; ")
}

// Only a very long line may break across pages. Grids would take Typst a tenth longer over the dossier.
#let calculation-line(number, name, citation, pieces, conditions, remarks, where) = block(
  breakable: pieces.len() > 16, width: 100%, spacing: 0pt, inset: (left: 10mm, y: 4.5pt), stroke: (top: 0.3pt + luma(215)),
  {
    set block(spacing: 6pt)
    place(dx: -10mm, text(size: 9pt, strong("(" + str(number) + ")")))
    // A citation that finds no room goes to the right of the next row.
    block(text(size: 9pt, name + " " + box(width: 3mm) + h(1fr) + sym.wj + box(text(size: 8pt, fill: soft, citation))))
    equation(pieces)
    set text(size: 8.5pt, fill: soft)
    let notes = notes(conditions, remarks)
    if notes != none { block(above: 6pt, notes) }
    if where.len() > 0 {
      block(above: 6pt, grid(columns: 2, column-gutter: 0.4em, info.words.where, where.join(";\n") + "."))
    }
  },
)

// Numbers cannot wrap: a table without text is spread over the page, or its type shrinks until it fits.
#let spread(letters, size, content) = if "L" in letters { content(if letters.len() > 7 { 4pt } else { 7pt }) } else {
  layout(room => {
    let width = measure(content(3pt)).width
    set text(size: size * calc.max(if letters.len() > 5 { 0.3 } else { 1 }, calc.min(1, 0.92 * room.width / width)))
    content(calc.max(1.5pt, 3pt + (room.width - width) / (2.01 * letters.len())))
  })
}

#let column-widths(letters) = letters.map(letter => (
  L: 5fr, R: if letters.filter(other => other == "R").len() > 1 { 2fr } else { 3.5fr },
).at(letter, default: auto))

#let column-sides(letters) = letters.map(letter => (r: right, R: right, c: center).at(letter, default: left))

#let spans(cell) = type(cell) != str and cell.func() == table.cell

#let data-table(letters, caption, head, body) = {
  let letters = letters.clusters()
  let head = head.map(cell => if spans(cell) { cell } else { strong(cell) })
  let content(inset, columns: column-widths(letters)) = table(
    columns: columns, align: column-sides(letters), inset: (x: inset, y: 3.2pt),
    stroke: (_, y) => (top: if y == 0 { 0.8pt } else { 0.3pt + luma(215) }),
    table.header(..head, table.hline(stroke: 0.5pt)),
    ..body,
    table.hline(stroke: 0.8pt),
  )
  // For a table that fits, the same as `spread` in half the time.
  let by-columns = layout(room => {
    let widths = array.zip(..(head + body).chunks(letters.len())).map(cells => measure(cells.join(linebreak())).width)
    let inset = (room.width - widths.sum()) / (2 * letters.len())
    if inset < 5pt { spread(letters, 9pt, content) } else { content(inset - 0.01pt, columns: widths.map(width => width + 2 * inset)) }
  })
  let is-regular = body.len() >= letters.len() and letters.all(letter => letter in "lcr") and not (head + body).any(spans)
  if caption != none { block(sticky: true, above: 1em, below: 0.5em, text(size: 9pt, caption)) }
  set text(size: 9pt)
  block(above: if caption == none { 1em } else { 0pt }, below: 1.1em, width: 100%, breakable: body.len() > 8 * letters.len(),
    if is-regular { by-columns } else { spread(letters, 9pt, content) })
}

#let picture(body, ours, caption) = block(breakable: false, width: 100%, above: 1em, below: 1.2em, align(center, {
  if ours { body } else { fitted(body) }
  if caption != none { block(above: 0.6em, width: 92%, text(size: 9pt, caption)) }
}))

#let listing(code) = block(width: 100%, fill: luma(244), inset: 5pt, raw(block: true, code))

#let labelled(label, value) = {
  text(size: 7.5pt, fill: soft, label)
  linebreak()
  if value == "" { hide("X") } else { value }
}

#let title-block() = {
  if info.logo != none or info.organisation != "" {
    grid(columns: (1fr, auto), align: horizon, column-gutter: 5mm, text(size: 12pt, strong(info.organisation)),
      if info.logo != none { box(fitted(image(info.logo, height: 13mm), width: 55mm)) })
  }
  block(text(size: 10.5pt, fill: soft, tracking: 0.08em, upper(info.words.kind)))
  block(above: 0.9em, below: 1.1em, text(size: if info.title.clusters().len() > 90 { 13pt } else { 20pt }, strong(info.title)))
  table(columns: (3fr, 1.3fr, 1.7fr, 4fr, 1.2fr).slice(0, info.fields.len()), stroke: 0.6pt, inset: 5pt, ..info.fields.map(field => labelled(..field)))
}

#let facts(..entries) = block(above: 1em, below: 1em, grid(
  columns: (28mm, 1fr), column-gutter: 3mm, row-gutter: 0.65em,
  ..entries.pos().map(((label, value)) => (text(fill: soft, label), value)).flatten(),
))

#let verdict(kind, label, body) = block(
  width: 100%, breakable: false, above: 1.1em, below: 1.1em, inset: 9pt,
  fill: (pass: rgb("#eef6ee"), fail: rgb("#fbeceb"), outside: rgb("#fdf6e3")).at(kind, default: none),
  stroke: (fail: 3pt, outside: (thickness: 1.5pt, dash: "dashed")).at(kind, default: 1.2pt),
  grid(columns: (auto, 1fr), column-gutter: 6mm, align: horizon, text(size: 15pt, tracking: 0.05em, strong(label)), body),
)

#let signatures() = {
  let count = info.signatories.len()
  v(1fr)
  block(breakable: false, table(
    columns: (1fr,) * count, stroke: 0.6pt, inset: 5pt,
    ..info.signatories.map(((role, name)) => labelled(role, name)),
    ..(block(height: 10mm, labelled(info.words.signature, "")),) * count,
  ))
}

#let contents() = {
  pagebreak(weak: true)
  outline(title: info.words.contents, depth: 1)
}

#let finding(level, label, code, subject, citation, body, reason) = block(
  width: 100%, breakable: reason != none, above: 0.9em, below: 0.9em, inset: (left: 8pt, y: 2pt),
  stroke: (left: (outside: 4pt, accepted: 4pt + luma(140)).at(level, default: 1pt + rule)),
  {
    block(sticky: true, grid(columns: (1fr, 62mm), column-gutter: 4mm,
      [#strong(label) #h(0.4em) #raw(code) #h(0.4em) #subject], align(right, text(size: 8pt, fill: soft, citation))))
    block(body)
    if reason != none { block(emph(reason)) }
  },
)

{% if resources.page.layout == "eskd" %}
{% include "eskd-text.typ" %}

{% endif %}
