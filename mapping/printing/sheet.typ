// A printed map. All that it shows arrives as JSON, so nothing that a person typed is ever markup.
#let sheet = json(bytes(sys.inputs.sheet))
#let ink = if sheet.grey { black } else { rgb("#161c24") }
#let soft = if sheet.grey { luma(70) } else { rgb("#464f5a") }
#let caution = if sheet.grey { luma(225) } else { rgb("#ffc82e") }
#let restricted = if sheet.grey { black } else { rgb("#5b2ca0") }
#let map = sheet.page.map

#set document(title: sheet.name + ": " + sheet.title)
#set text(font: "Source Sans Pro", size: 7.5pt, fill: ink, number-width: "tabular")
#set par(leading: 0.42em, spacing: 0.5em)
// A word longer than its column would run off the page.
#show regex("\S{24,}"): word => word.text.clusters().map(box).join()

#let svg(source, ..size) = image(bytes(source), format: "svg", ..size)
#let within(area, body) = place(dx: area.x * 1pt, dy: area.y * 1pt, block(
  width: area.width * 1pt,
  height: area.height * 1pt,
  body,
))
#let height-of(body, width) = measure(block(width: width, body)).height

// The body at the largest size that fits, or none if it would be too small to read.
#let fitted(body, width, height, smallest: 0.8) = {
  for percent in range(100, int(smallest * 100) - 1, step: -5) {
    let smaller = text(size: percent / 100 * 1em, body)
    if height-of(smaller, width) <= height { return smaller }
  }
  none
}

#let the-map = within(map, context {
  place(block(clip: true, svg(sheet.art, width: map.width * 1pt, height: map.height * 1pt)))
  place(rect(width: 100%, height: 100%, stroke: 0.8pt + ink))
  // Every halo goes down before any letter, so that none covers its neighbour.
  for halo in (true, false) {
    for label in sheet.labels {
      let words = text(
        size: label.size * 1pt,
        weight: if label.bold { 600 } else { 400 },
        fill: if halo { white } else { rgb(label.colour) },
        stroke: if halo { (paint: white, thickness: label.size * 0.24pt, join: "round") },
        label.text,
      )
      let size = measure(words)
      let turned = rotate(label.angle * 1deg, box(width: size.width + 0.1pt, words))
      place(dx: label.x * 1pt - size.width / 2, dy: label.y * 1pt - size.height / 2, turned)
    }
  }
})

#let tag(words, fill, ink) = box(fill: fill, inset: (x: 5pt, y: 4pt), text(fill: ink, weight: 700, words))
#let exercise = if sheet.exercise { text(size: 13pt, tracking: 1pt, tag("EXERCISE", caution, black)) }
#let restriction(words) = if words != "" { text(size: 8.5pt, tag(words, restricted, white)) }

#let heading-block = {
  text(size: 2.3em, weight: 700, sheet.name)
  parbreak()
  v(0.35em)
  text(size: 1.35em, (text(weight: 600, sheet.title), ..sheet.details).join("  ·  "))
}

#let north = box(width: 20pt, height: 46pt, {
  place(top + center, text(size: 10pt, weight: 700, "N"))
  place(dy: 10pt, polygon(fill: ink, stroke: 0.5pt + ink, (10pt, 0pt), (10pt, 21pt), (3pt, 27pt)))
  place(dy: 10pt, polygon(fill: white, stroke: 0.5pt + ink, (10pt, 0pt), (10pt, 21pt), (17pt, 27pt)))
  place(bottom + center, text(size: 6.5pt, "True"))
})

#let scale-bar(bar) = box(width: 100%, height: 12pt, {
  let part = bar.length / bar.parts * 1pt
  for index in range(0, bar.parts, step: 2) {
    place(dx: index * part, dy: 8pt, rect(width: part, height: 4pt, fill: ink))
  }
  place(dy: 8pt, rect(width: bar.length * 1pt, height: 4pt, stroke: 0.4pt + ink))
  for (x, words) in ((0, "0"), (bar.length, bar.end)) {
    place(dx: (x - 30) * 1pt, box(width: 60pt, align(center, words)))
  }
})

#let scale-block = grid(
  columns: (20pt, 146pt),
  column-gutter: 12pt,
  north,
  stack(
    spacing: 8pt,
    [#text(size: 10pt, weight: 700, "Scale " + sheet.scale) #text(fill: soft, "printed at 100%")],
    ..sheet.bars.map(scale-bar),
  ),
)

#let facts(rows) = grid(
  columns: (auto, 1fr),
  column-gutter: 5pt,
  row-gutter: 0.5em,
  ..rows.map(((name, value)) => (text(fill: soft, name), value)).flatten(),
)
#let notes = if sheet.warnings.len() > 0 {
  (("Note", text(weight: 700, sheet.warnings.join(" "))),)
} else { () }

#let legend(entries, width) = grid(
  columns: (1fr,) * calc.max(1, int(width / 105pt)),
  column-gutter: 4pt,
  row-gutter: 0.1em,
  align: horizon,
  ..entries.map(entry => grid(
    columns: (auto, 1fr),
    column-gutter: 4pt,
    inset: (x, _) => if x == 1 { (y: 0.25em) } else { 0pt },
    svg(entry.art, width: 4.533em),
    entry.name,
  )),
)
#let subheading(words) = block(sticky: true, below: 5pt, text(size: 9pt, weight: 700, words))

#let positions(title, rows) = if rows.len() > 0 {
  v(8pt)
  subheading(title)
  table(
    columns: (1fr, 2fr, auto, auto),
    stroke: (_, _) => (bottom: 0.3pt + luma(170)),
    inset: (left: 0pt, right: 10pt, y: 4pt),
    table.header(..("Symbol", "Label", "USNG", "Latitude and longitude").map(text.with(fill: soft))),
    ..rows.map(row => (row.kind, row.label, row.usng, row.ddm)).flatten(),
  )
}
#let aviation = positions("Aviation sites", sheet.aviation)
#let searches = if sheet.searches.len() > 0 {
  v(8pt) + subheading("Searches") + sheet.searches.map(row => row.join(": ")).join(linebreak())
}
#let unlabelled = positions("Labels that found no room on the map", sheet.unlabelled)

#let inset = page(width: sheet.page.width * 1pt, height: auto, margin: 0pt, {
  block(height: sheet.page.height * 1pt, width: 100%, the-map)
  pad(x: map.x * 1pt, y: 2pt, stack(
    spacing: 6pt,
    ..(exercise, restriction(sheet.restricted)).filter(each => each != none),
    if map.width > 380 {
      grid(columns: (auto, 1fr), column-gutter: 8pt, scale-block, facts(sheet.facts + notes))
    } else { stack(spacing: 6pt, scale-block, facts(sheet.facts + notes)) },
    legend(sheet.legend, map.width * 1pt),
    aviation + searches + unlabelled,
  ))
})

// Each part has its place on the first page. What does not fit there goes on to the next.
#let whole = context {
  let (header, footer) = (sheet.page.header, sheet.page.footer)
  let later = ()

  let brief = sheet.restricted.len() <= 70
  let marks = (exercise, restriction(if brief { sheet.restricted } else { "RESTRICTED: see page 2" }))
  let marks = align(right, stack(spacing: 3pt, ..marks.filter(each => each != none)))
  if not brief { later.push(restriction(sheet.restricted)) }
  let room = header.width * 1pt - measure(marks).width - 12pt
  let title = fitted(heading-block, room, header.height * 1pt - 5pt, smallest: 0.4)
  if title == none {
    later.push(heading-block)
    title = text(size: 14pt, weight: 700, "For the title, see page 2")
  }

  let area = sheet.page.legend
  let (wide, tall) = (area.width * 1pt, area.height * 1pt - 12pt)
  let for-lists = 16pt * (sheet.aviation, sheet.searches).filter(rows => rows.len() > 0).len()
  let entries = fitted(legend(sheet.legend, wide), wide, tall - for-lists)
  if entries == none { entries = fitted(legend(sheet.legend, wide), wide, tall) }
  if sheet.legend.len() == 0 { entries = [Nothing is marked here.] }
  let legend-title = "Legend"
  let used = if entries == none { tall } else { height-of(entries, wide) }
  if entries == none {
    let count = 0
    while height-of(legend(sheet.legend.slice(0, count + 1), wide), wide) <= tall { count += 1 }
    entries = legend(sheet.legend.slice(0, count), wide)
    legend-title = "Legend, continued on page 2"
    later.push(subheading("Legend, continued") + legend(sheet.legend.slice(count), footer.width * 1pt))
  }

  let lists = none
  for (title, rows, in-full) in (
    ("Aviation sites", sheet.aviation.map(row => (row.label, row.ddm)), aviation),
    ("Searches", sheet.searches, searches),
  ).filter(each => each.at(1).len() > 0) {
    let items = rows.map(((name, value)) => box[#text(weight: 600, name) #h(0.3em)#box(value)])
    let gap = if wide > 300pt { h(1.6em) } else { linebreak() }
    let list = block(inset: (top: 4pt), (text(size: 9pt, weight: 700, title), ..items).join(gap))
    if height-of(lists + list, wide) <= tall - used - 3pt { lists += list } else { later.push(in-full) }
  }
  if sheet.unlabelled.len() > 0 { later.push(unlabelled) }

  let (side, gutter) = (56pt, 10pt)
  let room = footer.width * 1pt - measure(scale-block).width - side - 2 * gutter
  let continued = (("More", text(weight: 700, "Continued on page 2.")),)
  let rows = sheet.facts + notes + if later.len() > 0 { continued } else { () }
  let statement = fitted(text(size: 1.1em, facts(rows)), room, footer.height * 1pt - 7pt, smallest: 0.7)
  if statement == none {
    later.insert(0, facts(sheet.facts + notes))
    statement = facts(sheet.facts.slice(1, 3) + (("More", text(weight: 700, "Author, sources and notes are on page 2.")),))
  }

  let size = (width: sheet.page.width * 1pt, height: sheet.page.height * 1pt)
  page(..size, margin: 0pt, {
    within(header, grid(columns: (1fr, auto), column-gutter: 12pt, title, marks))
    the-map
    within(area, subheading(legend-title) + entries + lists)
    within(footer, {
      place(line(length: 100%, stroke: 0.5pt + ink))
      pad(top: 6pt, grid(
        columns: (auto, 1fr, side),
        column-gutter: gutter,
        scale-block,
        statement,
        stack(spacing: 5pt, svg(sheet.qr, width: side), align(center, text(size: 6.5pt, "Live map"))),
      ))
    })
  })
  if later.len() > 0 and sheet.whole {
    let running = context grid(
      columns: (1fr, auto),
      column-gutter: 12pt,
      align: bottom,
      [#strong(sheet.name) · #sheet.title · page #counter(page).display()],
      marks,
    )
    set text(size: 9pt)
    page(..size, margin: (x: 36pt, top: 84pt, bottom: 36pt), header: running, later.join(v(8pt)))
  }
}

#if sheet.page.header == none { inset } else { whole }
