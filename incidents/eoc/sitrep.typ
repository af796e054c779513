// A situation report. All that it says arrives as JSON, so nothing that a person typed is markup.
#let report = json(bytes(sys.inputs.report))
#let (ink, soft, rule) = (rgb("#161c24"), rgb("#464f5a"), rgb("#c3cad3"))
#let title = "Situation report " + str(report.number)
#let impacts = (
  Minimal: rgb("#cdebd8"),
  Moderate: rgb("#ffe49a"),
  Significant: rgb("#f6b9b4"),
  Administrative: rgb("#cfdffb"),
  Unknown: luma(228),
)
#let stamp(words) = box(fill: rgb("#ffc82e"), inset: (x: 5pt, y: 3pt), text(weight: 700, words))
#let stamps = {
  if report.exercise { stamp("EXERCISE") }
  if report.issued_at == "" { h(4pt) + stamp("DRAFT, NOT ISSUED") }
}

#set document(title: if report.exercise { "EXERCISE: " } + report.issuer + ": " + title)
#set text(font: "Source Sans Pro", size: 9.5pt, fill: ink, number-width: "tabular")
#set par(leading: 0.5em)
#set page(
  paper: "us-letter",
  margin: (x: 46pt, top: 56pt, bottom: 52pt),
  header: text(size: 8.5pt, grid(
    columns: (1fr, auto),
    align: horizon,
    text(fill: soft, "For participating agencies. Not for the public."), stamps,
  )),
  footer: context text(size: 8pt, fill: soft, {
    title + ", as of " + report.as_of
    h(1fr)
    counter(page).display((page, pages) => [Page #page of #pages], both: true)
  }),
)
// A word longer than its column would run off the page.
#show regex("\S{24,}"): word => word.text.clusters().map(box).join()
#show heading: set text(size: 11.5pt, weight: 700)
#show heading: set block(above: 15pt, below: 6pt)

#text(size: 12pt, weight: 600, fill: soft, report.issuer)
#v(-7pt)
#text(size: 22pt, weight: 700, title)
#v(-10pt)
#let fact(label, value) = [#text(size: 8pt, fill: soft, label) \ #value]
#block(stroke: (y: 0.8pt + ink), inset: (y: 7pt), grid(
  columns: (1fr, 1fr, 1fr, 1fr),
  gutter: 10pt,
  fact("Period", report.since + " to\n" + report.as_of),
  fact("Prepared by", report.prepared_by),
  fact("Approved by", if report.approved_by == "" { "Not yet" } else {
    report.approved_by + ", " + report.approved_at
  }),
  fact("Issued", if report.issued_at == "" { "Not yet" } else { report.issued_at }),
))

#for (name, words) in (("Summary", report.summary), ("Outlook", report.outlook)) {
  if words != "" { heading(name) + text(size: 10.5pt, words) }
}

// A column of short cells takes what it needs, and the others share the rest by their length.
#let widths(section) = {
  let longest = range(section.columns.len()).map(column => calc.max(
    section.columns.at(column).len(),
    ..section.rows.map(row => row.at(column).len()),
  ))
  let most = calc.max(..longest)
  longest.map(each => if each > 18 or each == most { calc.clamp(each, 24, 70) * 1fr } else { auto })
}

#for section in report.sections {
  heading(section.title)
  if section.rows == () {
    text(fill: soft, "None reported.")
    continue
  }
  table(
    columns: widths(section),
    stroke: (_, row) => (bottom: if row == 0 { 0.6pt + ink } else { 0.4pt + rule }),
    inset: (x: 5pt, y: 4pt),
    table.header(..section.columns.map(name => text(size: 8pt, weight: 600, fill: soft, name))),
    ..for row in section.rows {
      row.zip(section.columns).map(((words, column)) => table.cell(
        fill: if column == "Impact" { impacts.at(words, default: none) },
        words,
      ))
    },
  )
}
