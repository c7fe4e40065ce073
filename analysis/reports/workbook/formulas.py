"""The weighted mean as live formulas, from the reported numbers to En. No cell stores a computed value."""

import datetime

from analysis.engine.figures import Point, Result
from analysis.recipes import estimator_of
from analysis.reports.chapters.method import cases_of
from analysis.reports.chapters.statements import Case, unknown_choice
from analysis.reports.subject import Subject
from analysis.reports.workbook.sheet import Entry, Formula, Number, Sheet, places_of

# fmt: off
HEAD = {
    "A": "Laboratory", "B": "Value", "C": "Uncertainty", "D": "k", "E": "Counts (1 or 0)", "F": "u",
    "G": "x", "H": "Adjusted variance a²", "I": "Raw weight", "J": "Weight w", "K": "Term of χ²", "L": "d",
    "M": "U(d)", "N": "En", "O": "En in the report", "P": "Agrees",
}
# fmt: on
FIRST_MATRIX_COLUMN = len(HEAD) + 4  # after the columns for drift


def why_no_formulas(case: Case) -> str:
    settings = case.point["settings"]
    if case.point["reference"] is None:
        return "it has no reference value"
    if not estimator_of(settings).is_weighted_mean:
        return "the reference value is not a weighted mean"
    if case.point["loop"]:
        return "it is solved together with other artefacts"
    if case.point.get("relative"):
        return "it is evaluated by ratios"
    if case.point["drift"] and case.point["drift"].get("source") == "all":
        return "its drift is fitted together with the reference value"
    if any(each.get("pilot_correction_reason") for each in case.point["results"]):
        return "the pilot has corrected a result"
    if settings.get("coverage") == "student":
        return "each result has a coverage factor of its own"
    if settings["reference_uncertainty"] == "bootstrap":
        return "its uncertainties are simulated"
    if settings["en"] == "leave-one-out" and (
        case.covariance or settings["reference_uncertainty"] != "weights"
    ):
        return "every result needs a reference value and uncertainty of its own"
    return ""


def write_formulas(sheet: Sheet, subject: Subject) -> None:
    sheet.row("Your spreadsheet computes this sheet. If it looks empty, enable editing or recalculate.")
    sheet.row(
        "Change a value, or whether a result counts, to see the effect. Exclusion rules are not run again."
    )
    for case in cases_of(subject):
        point = case.point
        offset = "" if point["offset"] == "0" else f", less {point['offset']}"
        sheet.row()
        sheet.row(f"{point['artefact']}, {point['point']} ({point['unit'] or 'no unit'}{offset})", bold=True)
        if reason := why_no_formulas(case):
            sheet.row(f"There are no formulas for this point, because {reason}.")
        else:
            _Block(sheet, case).write()


class _Block:
    """One point: its terms, a row for each result, and the reference value."""

    def __init__(self, sheet: Sheet, case: Case) -> None:
        self.sheet, self.case, self.point, self.settings = sheet, case, case.point, case.point["settings"]
        self.results = [each for each in case.point["results"] if each["u"]]
        self.stability, self.added = _terms(sheet, case.point)
        if drift := case.point["drift"]:
            self.slope = f"$B${sheet.row('Fitted drift a day', drift['slope_per_day'])}"
            self.u_slope = f"$B${sheet.row('Its standard uncertainty', drift['u_slope_per_day'])}"
            self.with_slope = {each["lab"]: each["covariance"] for each in drift.get("covariances", [])}
        self.first = sheet.written + 2
        self.last = self.first + len(self.results) - 1
        self.reference, self.u, _, self.chi2 = (f"$B${self.last + i}" for i in range(1, 5))
        # Where the weights leave out the covariances with the slope, χ² is about another mean.
        self.mean = f"$B${self.last + 7}" if case.slope_is_correlated else self.reference

    def all(self, column: str) -> str:
        return f"${column}${self.first}:${column}${self.last}"

    def matrix(self, which: int, column: int | None = None) -> str:
        """0 is the reported covariances, 1 the adjusted ones, and 2 those of the results that count.

        3 is 2 without the covariances with the slope.
        """
        from xlsxwriter.utility import xl_range_abs

        start, size = FIRST_MATRIX_COLUMN + which * len(self.results), len(self.results)
        left, right = (start, start + size - 1) if column is None else (start + column, start + column)
        return str(xl_range_abs(self.first - 1, left, self.last - 1, right))

    def headings(self) -> list[str]:
        headings = list(HEAD.values())
        if self.point["drift"]:
            headings += ["Day", "t − t₀", "Counts for t₀", "Covariance with the slope"]
        if self.case.covariance:
            headings += [""] * (FIRST_MATRIX_COLUMN - len(headings))
            kinds = ["Reported covariance", "Adjusted covariance", "For the inverse"]
            if self.case.slope_is_correlated:
                kinds.append("For the weights")
            for kind in kinds:
                headings += [f"{kind}: {each['lab']}" for each in self.results]
        return headings

    def write(self) -> None:
        sheet, point = self.sheet, self.point
        sheet.head(*self.headings())
        for i, result in enumerate(self.results):
            sheet.row(*self.figures(i, result), *self.days(i, result), *self.covariances(i))
        places, count = places_of(point["U_reference"]), f"SUM({self.all('E')})"
        variance = f"1/SUM({self.all('I')})"
        if self.case.slope_is_correlated:
            variance = f"SUMPRODUCT({self.all('J')},MMULT({self.matrix(1)},{self.all('J')}))"
        if self.settings["reference_uncertainty"] == "knapp-hartung":
            variance += f"*{self.chi2}/({count}-1)"
        elif self.settings["reference_uncertainty"] == "propagated":
            w = self.all("J")
            spread = (
                f"MMULT({self.matrix(0)},{w})"
                if self.case.covariance
                else f"{w},{self.all('F')},{self.all('F')}"
            )
            variance = f"SUMPRODUCT({w},{spread})"
        elif self.settings["reference_uncertainty"] != "weights":
            raise unknown_choice("reference_uncertainty", self.settings)
        for label, source, shown, stored in (
            (
                "Reference value",
                f"SUMPRODUCT({self.all('J')},{self.all('G')})",
                places,
                point["reference_from_offset"],
            ),
            (
                "Its standard uncertainty",
                f"SQRT({variance})",
                places_of(point["u_reference"]),
                point["u_reference"],
            ),
            ("Its expanded uncertainty", f"2*{self.u}", places, point["U_reference"]),
            ("χ²", f"SUM({self.all('K')})", 2, point["chi2"]),
            ("χ² limit", f"CHIINV({self.settings['alpha']},{count}-1)", 2, point["chi2_critical"]),
            ("Birge ratio", f"SQRT({self.chi2}/({count}-1))", 2, point["birge_ratio"]),
        ):
            sheet.row(label, Formula(source, shown), "In the report:", Number(stored, places=shown))
        if self.case.slope_is_correlated:
            raw = f"MMULT(MINVERSE({self.matrix(2)}),{self.all('E')})"
            mean = Formula(f"SUM({raw}*{self.all('G')})/SUM({raw})", places, is_array=True)
            sheet.row("The mean that χ² is about", mean)

    def figures(self, i: int, result: Result) -> list[Entry]:
        r, drifts = self.first + i, bool(self.point["drift"])
        variance = f"F{r}^2+{self.stability}^2+{self.added}^2" + (
            f"+(R{r}*{self.u_slope})^2-2*R{r}*T{r}" if drifts else ""
        )
        residual = f"(G{r}-{self.mean})"
        raw, term = Formula(f"E{r}/H{r}"), Formula(f"I{r}*{residual}^2", 2)
        if self.case.covariance:
            solved = f"INDEX(MMULT(MINVERSE({{}}),{{}}),{i + 1},1)"
            weighting = self.matrix(3 if self.case.slope_is_correlated else 2)
            residuals = f"{self.all('E')}*({self.all('G')}-{self.mean})"
            raw = Formula(solved.format(weighting, self.all("E")), is_array=True)
            term = Formula(f"{residual}*{solved.format(self.matrix(2), residuals)}", 2, is_array=True)
        d, variance_of_d = self.difference(i)
        places = places_of(result["U_d"])
        scored = result["En"] is not None
        return [
            result["lab"],
            result["value_from_offset"],
            float(result["uncertainty_text"]),
            float(result["k_text"]),
            int(result["in_reference"]),
            Formula(f"C{r}/D{r}", places_of(result["u"])),
            Formula(f"B{r}-{self.slope}*R{r}" if drifts else f"B{r}", places_of(result["U"])),
            Formula(variance),
            raw,
            Formula(f"I{r}/SUM({self.all('I')})", 3),
            term,
            Formula(d, places),
            Formula(f"2*SQRT({variance_of_d})", places) if scored else None,
            Formula(f"L{r}/M{r}", 3) if scored else None,
            Number(result["En"], places=3),
            Formula(f'IF(ABS(N{r}-O{r})<0.00001*MAX(1,ABS(O{r})),"yes","NO")') if scored else None,
        ]

    def difference(self, i: int) -> tuple[str, str]:
        r, reported = self.first + i, self.settings["en_uncertainty"] == "reported"
        d, own = f"G{r}-{self.reference}", f"F{r}^2" if reported else f"H{r}"
        if self.settings["en"] == "uncorrelated":
            return d, f"{own}+{self.u}^2"
        if self.settings["en"] == "leave-one-out":
            return f"({d})/(1-J{r})", f"{own}+{self.u}^2/(1-J{r})"
        if self.settings["en"] != "correlated":
            raise unknown_choice("en", self.settings)
        if self.case.covariance:
            return d, f"{own}-2*SUMPRODUCT({self.matrix(0 if reported else 1, i)},{self.all('J')})+{self.u}^2"
        return d, f"(1-2*J{r})*{own}+{self.u}^2"

    def days(self, i: int, result: Result) -> list[Entry]:
        if not self.point["drift"]:
            return [None] * 4
        # The mean date is found before any rule leaves a result out.
        dated = result["in_reference"] or result["lab"] in self.point["excluded_by_rule"]
        weights = f"{self.all('S')}/({self.all('F')}^2+{self.added}^2)"
        mean = f"SUMPRODUCT({weights},{self.all('Q')})/SUMPRODUCT({weights})"
        day = datetime.date.fromisoformat(result["date"] or "") - datetime.date(1899, 12, 30)
        return [
            day.days,
            Formula(f"Q{self.first + i}-{mean}", 1),
            int(dated),
            self.with_slope.get(result["lab"], 0),
        ]

    def covariances(self, i: int) -> list[Entry]:
        from xlsxwriter.utility import xl_rowcol_to_cell

        if not self.case.covariance:
            return []
        r, size = self.first + i, len(self.results)
        matrices: tuple[list[Entry], ...] = ([], [], [], [])
        for j in range(size):
            s, labs = self.first + j, {self.results[i]["lab"], self.results[j]["lab"]}
            shared = [
                f"{each['shared_uncertainty']}^2"
                if each["coefficient"] is None
                else f"{each['coefficient']}*F{r}*F{s}"
                for each in self.point["correlations"]
                if labs <= set(each["labs"])
            ]
            reported, adjusted = (
                xl_rowcol_to_cell(r - 1, FIRST_MATRIX_COLUMN + n * size + j) for n in (0, 1)
            )
            drift = f"+R{r}*R{s}*{self.u_slope}^2-R{r}*T{s}-R{s}*T{r}" if self.point["drift"] else ""
            matrices[0].append(Formula(f"F{r}^2" if i == j else "+".join(shared) or "0"))
            matrices[1].append(Formula(f"H{r}" if i == j else reported + drift))
            matrices[2].append(Formula(adjusted if i == j else f"{adjusted}*E{r}*E{s}"))
            if self.case.slope_is_correlated:
                counts = "" if i == j else f"*E{r}*E{s}"
                matrices[3].append(Formula(f"({adjusted}+R{r}*T{s}+R{s}*T{r}){counts}"))
        return [entry for matrix in matrices for entry in matrix]


def _terms(sheet: Sheet, point: Point) -> tuple[str, str]:
    """The cells of the stability term and of the added uncertainty."""
    from xlsxwriter.utility import xl_range

    term: Entry = 0
    if (found := point["stability"]) and found["method"] == "range":
        values = [each["value_from_offset"] for each in found["series"] if each["lab"] == found["monitor"]]
        row = sheet.row(f"{found['monitor']}'s measurements", *values) - 1
        cells = xl_range(row, 1, row, len(values))
        term = Formula(f"(MAX({cells})-MIN({cells}))/(2*SQRT(3))")
    rows = sheet.row("Stability term", term), sheet.row("Added uncertainty", point["added_uncertainty"] or 0)
    return f"$B${rows[0]}", f"$B${rows[1]}"
