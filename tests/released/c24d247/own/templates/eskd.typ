// An A4 sheet of GOST 2.104: the frame, the side strip, and title blocks of form 2 and form 2a.
#let word(name) = info.words.at("eskd_" + name)
#let thick = 1.1pt

// Text in a box of fixed size, at `x` and `y` mm from the block's corner. Its type shrinks until it fits.
#let field(x, y, width, height, body, size: 8pt, side: center, stroke: thick) = place(dx: x * 1mm, dy: y * 1mm, box(
  width: width * 1mm, height: height * 1mm, stroke: stroke, inset: (x: 0.5mm),
  align(side + horizon, context {
    let size = size
    let room = (width - 1) * 1mm
    let words = if type(body) == str { body.split() } else { () }
    let overflows(size) = (
      measure(text(size: size, body), width: room).height > (height - 1) * 1mm
        or words.any(word => measure(text(size: size, word)).width > room)
    )
    while body != "" and size > 2pt and overflows(size) {
      size -= 0.5pt
    }
    text(size: size, body)
  }),
))

#let change-columns = ((0, 7), (7, 10), (17, 23), (40, 15), (55, 10))
#let change-rows = {
  for (x, width) in change-columns { field(x, 0, width, 10, "") }
  place(dy: 5mm, line(length: 65mm, stroke: 0.4pt))
  for ((x, width), name) in change-columns.zip(("change", "sheet", "document", "signed", "date")) {
    field(x, 10, width, 5, word(name))
  }
}

#let first-block = {
  change-rows
  let names = info.signatories.map(entry => entry.last())
  let rows = ((word("prepared"), names.at(0)), (word("checked"), names.at(1)), ("", ""), (word("norms"), {{ resources.page.norm_controller }}), (word("approved"), names.at(2)))
  for (index, (role, name)) in rows.enumerate() {
    field(0.5, 15 + 5 * index, 16.5, 5, role, side: left, stroke: none)
    field(17, 15 + 5 * index, 23, 5, name, side: left, stroke: none)
    place(dy: (20 + 5 * index) * 1mm, line(length: 65mm, stroke: 0.4pt))
  }
  for (x, width) in ((0, 17), (17, 23), (40, 15), (55, 10)) { field(x, 15, width, 25, "") }
  field(65, 0, 120, 15, info.number, size: 16pt)
  field(65, 15, 70, 25, info.title + "\n" + word("kind"), size: 12pt)
  field(135, 15, 15, 5, word("letter"))
  field(150, 15, 15, 5, word("sheet"))
  field(165, 15, 20, 5, word("sheets"))
  for x in (135, 140, 145) { field(x, 20, 5, 5, "", stroke: 0.4pt) }
  field(135, 20, 5, 5, {{ resources.page.letter }}, stroke: none)
  field(135, 20, 15, 5, "")
  field(150, 20, 15, 5, "1")
  context field(165, 20, 20, 5, str(counter(page).final().first()))
  field(135, 25, 50, 15, info.organisation, size: 10pt)
}

#let later-block(number) = {
  change-rows
  field(65, 0, 110, 15, info.number, size: 16pt)
  field(175, 0, 10, 7, word("sheet"))
  field(175, 7, 10, 8, str(number), size: 10pt)
}

#let side-strip(..fields) = rotate(-90deg, origin: top + left, {
  let x = 0
  for (name, width) in fields.pos() {
    field(x, 0, width, 5, word(name))
    field(x, 5, width, 7, "")
    x += width
  }
})

#set page(
  paper: "a4",
  margin: (left: 25mm, right: 10mm, top: 20mm, bottom: 30mm),
  background: context {
    set align(top + left)
    set par(first-line-indent: 0pt)
    let number = here().page()
    field(20, 5, 185, 287, "")
    place(dx: 8mm, dy: 292mm, side-strip(("original", 25), ("signed_dated", 35), ("replaces", 25), ("duplicate", 25), ("signed_dated", 35)))
    if number == 1 { place(dx: 8mm, dy: 125mm, side-strip(("reference", 60), ("first_use", 60))) }
    place(dx: 20mm, dy: if number == 1 { 252mm } else { 277mm }, if number == 1 { first-block } else { later-block(number) })
    let place-in-set = [#info.words.page #number #info.words.of #counter(page).final().first()]
    field(20, 292, 110, 4, [#info.stamp · #place-in-set], size: 7pt, side: left, stroke: none)
    field(135, 292, 35, 4, word("copied"), side: left, stroke: none)
    field(175, 292, 30, 4, word("format"), side: left, stroke: none)
  },
)
// The first sheet's title block is 25 mm higher than the others'.
#place(bottom, float: true, clearance: 0pt, box(height: 25mm))
