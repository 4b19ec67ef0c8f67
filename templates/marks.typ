// Links and bars. Every dossier imports these first, always from this file: a copy of it has no effect.

// Addresses that formats/pdf.py turns into places.
#let anchor(name) = link("bearing:at:" + name, box())
#let linked(name, body) = link("bearing:to:" + name, body)

// Typst's own links, for a PDF that formats/pdf.py cannot read. A template may leave a target out, or show it twice.
#let own-anchor(name) = [#metadata(none)#label(name)]
#let own-linked(name, body) = context {
  let found = query(label(name))
  if found.len() > 0 { link(found.first().location(), body) } else { body }
}

// `length` and `mark` are parts of its width. One that falls short is hollow.
#let bar(length, mark, met) = box(width: 24mm, height: 7pt, {
  place(left + horizon, line(length: 100%, stroke: 0.3pt))
  place(left + horizon, rect(width: length * 100%, height: 4.5pt, stroke: 0.6pt, fill: if met { luma(150) } else { white }))
  place(left + horizon, dx: mark * 100% - 0.6pt, rect(width: 1.2pt, height: 10pt, fill: black))
})
