"""Known results, written as people might write them. Nothing here uses the reader or its vocabulary."""

import csv
import io
import zipfile
from dataclasses import dataclass, field
from decimal import Decimal
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter

WORDS = ("lab", "point", "value", "expanded", "standard", "unit", "mean", "total", "remark", "title", "note")
LANGUAGES = [
    dict(zip(WORDS, line.split("|"), strict=True))
    for line in (
        "Laboratory|Point|Measured value|Expanded uncertainty|Standard uncertainty|Unit|Mean|Total|Comment"
        "|Results of the comparison|Note: the artefacts arrived in good order",
        "labcode|Measurand|Result|U|u(x)|Units|Average|Sum|Remarks|Final results|Checked by the pilot",
        "Laboratoire|Point de mesure|Valeur mesurée|Incertitude élargie|Incertitude-type|Unité|Moyenne|Total"
        "|Remarques|Résultats de la comparaison|Remarque : mesures faites au printemps",
        "Laboratorio|Punto|Valor medido|Incertidumbre expandida|Incertidumbre estándar|Unidad|Promedio|Suma"
        "|Observaciones|Resultados de la comparación|Nota: medido en primavera",
        "Laboratório|Ponto|Resultado|Incerteza expandida|Incerteza padrão|Unidade|Média|Soma|Observações"
        "|Resultados da comparação|Nota: medido na primavera",
        "Labor|Messpunkt|Messwert|Erweiterte Messunsicherheit|Standardunsicherheit|Einheit|Mittelwert|Summe"
        "|Bemerkung|Ergebnisse des Vergleichs|Hinweis: im Frühjahr gemessen",
    )
]
LABS = ["Ash", "Bay", "Cob", "NIS", "PTB", "Lab 7", "L042", "Métro", "North Valley Water Laboratory", "J"]
ODD_LABS = ["TOTAL", "INM", "NMI", "K", "N", "Max", "SUMA", "NO", "ID", "SD"]
POINTS = [
    ["10", "20", "50", "100"],
    ["0.5", "2.1", "5.4", "10"],
    ["Pb", "Cd", "Hg", "Zn"],
    ["P1", "P2", "P3", "P4"],
]
ODD_POINTS = [
    ["CO", "NO", "NO2", "SO2"],
    ["Na", "K", "Ca", "Mg"],
    ["N", "P", "K", "S"],
    ["B1", "B2", "G1", "Total"],
]
# The unit of the values, and a smaller one for uncertainties with the power of ten between them.
UNITS = [
    ("mm", "µm", 3),
    ("g", "mg", 3),
    ("V", "µV", 6),
    ("kPa", "Pa", 3),
    ("mg/kg", "mg/kg", 0),
    ("°C", "mK", 3),
]


@dataclass
class Invented:
    """`results` has the value and the standard uncertainty by point and laboratory, in `unit`."""

    results: dict
    unit: str
    k: str
    mark: str
    data: bytes = b""
    names: set = field(default_factory=set)  # of its laboratories and points
    has_limit: bool = False
    sheets: list = field(default_factory=list)


class Figure(str):
    """Text that a workbook may store as a number."""


class Writer:
    def __init__(self, chance):
        self.chance, pick = chance, chance.choice
        self.words, self.mark, self.k = pick(LANGUAGES), pick("..,"), pick("221")
        self.unit, small, power = pick(UNITS)
        self.small, self.power = pick([(self.unit, 0), (small, power)])
        self.labs = chance.sample(LABS, chance.randint(2, 4))
        if self.sometimes(4):
            self.labs.insert(chance.randint(0, len(self.labs)), pick(ODD_LABS))
        self.points = pick(ODD_POINTS if self.sometimes(4) else POINTS)[-chance.randint(2, 4) :]
        self.style = pick(["{} / {}", "{} ({})", "{} [{}]", "{} in {}"])
        self.notation, self.gap = pick(["plain"] * 4 + ["exponent", "minus"]), pick(["", "-", "N/A"])
        self.k_place = pick(["heading", "heading", "footnote", "nowhere"])
        self.figures, sign = {}, pick([1, 1, 1, -1])
        for point in self.points:
            centre = chance.randint(15_000, 900_000) * sign
            for lab in self.labs:
                value = Decimal(centre + chance.randint(-400, 400)).scaleb(-4)
                self.figures[point, lab] = value, Decimal(chance.randint(11, 400)).scaleb(-4)
        if self.sometimes(3):
            del self.figures[pick(self.points), pick(self.labs)]
        self.limit = pick(list(self.figures)) if self.sometimes(12) else None
        self.limit_form = pick(["<{}", "< {}", ">{}", "≤{}", "<LOQ", "not detected", "less than {}"])

    def sometimes(self, one_in):
        return self.chance.randrange(one_in) == 0

    def number(self, number):
        text = f"{number:e}" if self.notation == "exponent" else f"{number:f}"
        if self.notation == "minus":
            return text.replace("-", "−").replace(".", self.mark)
        return Figure(text.replace(".", self.mark))

    def value(self, point, lab):
        if (point, lab) not in self.figures:
            return self.gap
        text = self.number(self.figures[point, lab][0])
        return self.limit_form.format(text) if (point, lab) == self.limit else text

    def uncertainty(self, point, lab, power=None):
        if (point, lab) not in self.figures or (point, lab) == self.limit:
            return self.gap
        return self.number(self.figures[point, lab][1].scaleb(self.power if power is None else power))

    def together(self, point, lab):
        if (point, lab) not in self.figures or (point, lab) == self.limit:
            return self.value(point, lab)
        return f"{self.value(point, lab)} ± {self.uncertainty(point, lab, 0)}"

    @property
    def value_heading(self):
        return self.style.format(self.words["value"], self.unit)

    @property
    def uncertainty_heading(self):
        name = self.words["standard" if self.k == "1" else "expanded"]
        if self.k == "2" and self.k_place == "heading":
            name += " (k=2)"
        return self.style.format(name, self.small)

    def sides(self):
        """The heading and labels of the rows, the labels of the columns, and a cell's point and lab."""
        if self.sometimes(2):
            return self.words["lab"], self.labs, self.points, lambda lab, point: (point, lab)
        return self.words["point"], self.points, self.labs, lambda point, lab: (point, lab)

    def long(self):
        keys = list(self.figures)
        columns = [
            [[self.words["lab"], *(lab for _point, lab in keys)]],
            [[self.words["point"], *(point for point, _lab in keys)]],
            [
                [self.value_heading, *(self.value(*key) for key in keys)],
                [self.uncertainty_heading, *(self.uncertainty(*key) for key in keys)],
            ],
            *self.chance.sample(self.decoys(len(keys)), self.chance.randint(0, 3)),
        ]
        self.chance.shuffle(columns)
        rows = [list(row) for row in zip(*(column for group in columns for column in group), strict=True)]
        if self.sometimes(4):
            rows.append(self.summary(rows[0]))
        return rows

    def decoys(self, count):
        def figures(heading, scale=-3):
            return [
                heading,
                *(self.number(Decimal(self.chance.randint(11, 999)).scaleb(scale)) for _ in range(count)),
            ]

        return [
            [["No.", *(Figure(n) for n in range(1, count + 1))]],
            [[self.words["remark"], *(self.chance.choice(["", "", "ok", "by hand"]) for _ in range(count))]],
            [figures(f"d / {self.unit}"), figures(f"U(d) (k=2) / {self.unit}")],
            [figures(f"Reference value / {self.unit}"), figures(f"U (k=2) / {self.unit}")],
            [figures("Temperature / °C", -1)],
            [figures("En", -2)],
            [["Operator", *(self.chance.choice(["AB", "CD"]) for _ in range(count))]],
        ]

    def summary(self, headings):
        values = [value for value, _uncertainty in self.figures.values()]
        word = self.chance.choice(["mean", "mean" if "Total" in self.points else "total"])
        figure = sum(values) if word == "total" else round(sum(values) / len(values), 4)
        cells = {self.words["lab"]: self.words[word], self.value_heading: self.number(figure)}
        return [cells.get(heading, "") for heading in headings]

    def on_its_side(self):
        return [
            [self.words["lab"], *(lab for _point, lab in self.figures)],
            [self.words["point"], *(point for point, _lab in self.figures)],
            [self.value_heading, *(self.value(*key) for key in self.figures)],
            [self.uncertainty_heading, *(self.uncertainty(*key) for key in self.figures)],
        ]

    def pairs(self):
        heading, down, across, key = self.sides()
        if self.sometimes(2):
            top = [["", *(cell for label in across for cell in (label, ""))]]
            top.append([heading, *[self.value_heading, self.uncertainty_heading] * len(across)])
        else:
            top = [
                [
                    heading,
                    *(c for label in across for c in (f"{label} ({self.unit})", self.uncertainty_heading)),
                ]
            ]
        cells = (self.value, self.uncertainty)
        return top + [[one, *(cell(*key(one, other)) for other in across for cell in cells)] for one in down]

    def spans(self):
        heading, down, across, key = self.sides()
        blank = [""] * (len(across) - 1)
        top = [
            [heading, self.value_heading, *blank, self.uncertainty_heading, *blank],
            ["", *across, *across],
        ]
        cells = (self.value, self.uncertainty)
        return top + [[one, *(cell(*key(one, other)) for cell in cells for other in across)] for one in down]

    def plus_minus(self):
        heading, down, across, key = self.sides()
        title = self.value_heading + ("" if self.k_place == "nowhere" else f" (k={self.k})")
        rows = [[one, *(self.together(*key(one, other)) for other in across)] for one in down]
        return [[title], [heading, *across], *rows]

    def two_blocks(self):
        heading, down, across, key = self.sides()
        rows = []
        for title, cell in ((self.value_heading, self.value), (self.uncertainty_heading, self.uncertainty)):
            rows += [[title], [heading, *across]]
            rows += [*([one, *(cell(*key(one, other)) for other in across)] for one in down), []]
        return rows

    def own_table(self, lab):
        rows = [[point, self.value(point, lab), self.uncertainty(point, lab)] for point in self.points]
        return [[self.words["point"], self.value_heading, self.uncertainty_heading], *rows]

    def block_for_each_lab(self):
        return [
            row for lab in self.labs for row in ([f"{self.words['lab']}: {lab}"], *self.own_table(lab), [])
        ]

    def framed(self, rows):
        above = [[self.words["title"]], []] if self.sometimes(2) else []
        below = [[], [self.words["note"]]] if self.sometimes(3) else []
        if self.k_place == "footnote" and self.k == "2":
            below += [[], ["k = 2"]]
        if self.sometimes(8):
            below += [[], ["Temperature:", self.number(Decimal("20.1"))]]
        return above + rows + below


def invent(chance):
    writer = Writer(chance)
    layouts = [writer.long] * 3 + [writer.on_its_side, writer.pairs, writer.pairs, writer.spans]
    layouts += [writer.plus_minus, writer.two_blocks, writer.block_for_each_lab]
    save = chance.choice([as_text, as_text, as_text, as_xlsx, as_ods])
    if save is not as_text and writer.sometimes(5):
        sheets = {lab[:30]: writer.framed(writer.own_table(lab)) for lab in writer.labs}
    else:
        sheets = {"Results": writer.framed(chance.choice(layouts)())}
    results = {key: (value, stated / int(writer.k)) for key, (value, stated) in writer.figures.items()}
    names = {*writer.labs, *writer.points}
    data = save(sheets, chance)
    return Invented(
        results, writer.unit, writer.k, writer.mark, data, names, bool(writer.limit), list(sheets.values())
    )


def as_text(sheets, chance):
    output = io.StringIO()
    csv.writer(output, delimiter=chance.choice(",;\t|")).writerows(sheets["Results"])
    return output.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))


def as_xlsx(sheets, chance):
    output, has_numbers = io.BytesIO(), chance.random() < 0.7
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for column, text in enumerate(row):
                    if has_numbers and isinstance(text, Figure):
                        sheet.write_number(number, column, float(text.replace(",", ".")))
                    elif text:
                        sheet.write_string(number, column, text)
    return output.getvalue()


def as_ods(sheets, chance):
    def cell(text):
        kind = 'office:value-type="string"'
        if isinstance(text, Figure):
            kind = f'office:value-type="float" office:value="{text.replace(",", ".")}"'
        return f"<table:table-cell {kind}><text:p>{escape(text)}</text:p></table:table-cell>"

    body = ""
    for name, rows in sheets.items():
        lines = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        body += f"<table:table table:name={quoteattr(name)}>{lines}</table:table>"
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<office:document-content>{body}</office:document-content>")
    return output.getvalue()
