// Lays out document.json, which pdf.py writes. Only equations are evaluated: see typst_math.py.
#let data = json("document.json")
#let ink = rgb("#17365d")

#let written(value) = if type(value) == str { value } else {
  for (words, italic, bold, script) in value {
    let piece = text(style: if italic { "italic" } else { "normal" }, words)
    if bold { piece = strong(piece) }
    if script == "math" { eval(words, mode: "math") }
    else if script == "sub" { sub(piece) } else if script == "super" { super(piece) } else { piece }
  }
}

#set document(title: data.title, author: data.author)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", region: "GB", hyphenate: false)
#set text(ligatures: false, number-width: "tabular")
#set sub(typographic: false, size: 0.72em, baseline: 0.2em)
#set super(typographic: false, size: 0.72em, baseline: -0.36em)
#set par(spacing: 0.95em, leading: 0.58em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 24mm, bottom: 22mm),
  header: text(8.5pt, grid(columns: (1fr, auto), gutter: 1em, data.header, strong(data.marking))),
  footer: context text(8.5pt, grid(
    columns: (1fr, auto),
    data.footer,
    [Page #counter(page).display() of #counter(page).final().first()],
  )),
)
#show heading: set text(fill: ink)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(13.5pt)
#show heading.where(level: 2): set text(11.5pt)
#show heading.where(level: 3): set text(10.5pt)
#show heading: it => block(sticky: true, {
  if it.numbering != none { counter(heading).display(it.numbering); h(0.7em) }
  it.body
})
#show outline.entry.where(level: 1): set block(above: 0.75em)

#let captioned(word, item) = text(0.9em)[#strong[#word #item.number.] #written(item.caption)]

// An equation cannot run over lines, so one that is too wide for its number is made smaller.
#let narrowed(formula) = context {
  let width = measure(math.equation(block: true, formula)).width
  if width > 148mm { text(1em * (148mm / width), formula) } else { formula }
}

#let cell(value) = if type(value) != dictionary { written(value) } else {
  // A mark hangs in the padding, so that the digits stay in line.
  let mark = if value.mark != "" { box(width: 0pt, align(left, box(width: 2em, value.mark))) }
  let body = [#written(value.text)#mark#box(width: value.pad * 0.465em)]
  if value.span > 1 { table.cell(colspan: value.span, align: center, body) } else { body }
}

#let tabulated(item, sticky) = block(breakable: not item.whole, sticky: sticky, above: 1.4em, below: 1.2em, {
  if item.number != none { block(sticky: true, below: 0.6em, captioned("Table", item)) }
  set text(0.857em * item.scale)
  set par(leading: 0.45em)
  let heads = item.head.len()
  table(
    columns: item.widths.map(width => width * 1fr),
    align: item.align.map(side => if side == "l" { left } else { right }),
    inset: (x, _) => (left: if item.indented.at(x) { 1.2em } else { 0.2em }, right: 0.95em, y: 0.35em),
    stroke: (_, y) => (bottom: 0.3pt + luma(if y < heads { 120 } else { 200 }), top: if y == 0 { 0.7pt }),
    fill: (_, y) => if y < heads { luma(238) },
    ..if heads > 0 { (table.header(..item.head.map(row => row.map(cell)).join()),) },
    ..item.rows.map(row => row.map(cell)).join(default: ()),
    table.hline(stroke: 0.7pt),
  )
  if item.note.len() > 0 { block(above: 0.6em, text(0.95em, written(item.note))) }
})

#let paragraph(style, body) = {
  if style == "title" { v(28mm); align(center, text(22pt, fill: ink, strong(body))) }
  else if style == "subtitle" { align(center, text(15pt, body)) }
  else if style == "centred" { align(center, body) }
  else if style == "item" { list(tight: false, body) }
  else if style == "note" { par(text(0.85em, body)) }
  else if style == "code" { par(text(8pt, font: ("DejaVu Sans Mono", "DejaVu Sans"), body)) }
  else { par(body) }
}

#let body = for item in data.blocks {
  if item.kind == "Heading" {
    let number = if item.number != "" { (..) => item.number }
    heading(level: calc.max(item.level, 1), numbering: number, outlined: item.level > 0, bookmarked: true, written(item.text))
  } else if item.kind == "Paragraph" {
    let content = paragraph(item.style, written(item.text))
    if item.keep { block(sticky: true, content) } else { content }
  } else if item.kind == "ListItem" {
    let marker = align(right, [#item.marker#h(0.5em)])
    block(above: 0.7em, grid(columns: (1.9em * (item.depth + 1), 1fr), marker, written(item.text)))
  } else if item.kind == "Picture" {
    block(breakable: false, width: 100%, above: 1.4em, below: 1.5em, align(center, {
      image(item.file, width: item.width * 1mm, alt: item.alt)
      if item.number != none { block(above: 0.7em, captioned("Figure", item)) }
    }))
  } else if item.kind == "Equation" {
    show math.equation: set block(sticky: item.keep)
    math.equation(block: true, numbering: (..) => [(#item.number)], narrowed(eval(item.math, mode: "math").body))
  } else if item.kind == "Table" {
    tabulated(item, item.whole and item.keep)
  } else if item.kind == "Figure" {
    block(breakable: false, below: 1.7em, {
      image(str(item.number) + ".svg", width: 100%, alt: item.alt)
      block(above: 0.3em, captioned("Figure", item))
    })
  } else if item.kind == "Contents" {
    outline(title: none, depth: 2)
  } else {
    pagebreak(weak: true)
  }
}

#if data.one_page {
  context {
    let fits(size) = measure(text(size, body), width: 170mm).height < 248mm
    text((10.5pt, 9.5pt, 8.5pt).filter(fits).at(0, default: 7.5pt), body)
  }
} else { body }
