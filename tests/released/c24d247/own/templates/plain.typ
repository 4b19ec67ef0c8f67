// The plain A4 page.
#set page(
  paper: "a4",
  margin: (left: 22mm, right: 18mm, top: 18mm, bottom: 22mm),
  footer: context {
    set text(size: 8pt, fill: soft)
    line(length: 100%, stroke: 0.4pt + rule)
    grid(columns: (1fr, auto), column-gutter: 5mm, info.stamp,
      [#info.words.page #here().page() #info.words.of #counter(page).final().first()])
  },
)
