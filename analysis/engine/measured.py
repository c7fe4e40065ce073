"""Rows gathered by point, and their decimal text turned into floats that lose nothing that matters."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, Context, Decimal, InvalidOperation
from functools import lru_cache

from analysis.engine.figures import Notice
from analysis.engine.rounding import EXACT
from analysis.recipes.combinations import point_name
from common import limits
from common.problems import InputError, Problem
from common.rows import ProtocolPoint, Row

# A ratio that differs from 1 only in its twentieth digit still gets a logarithm good to a float's last.
_LOGARITHMS = Context(prec=40)


class Obstacle(Exception):
    """Why one point cannot be evaluated, and what would mend it. The other points go on."""

    def __init__(self, point: "Measured", cause: str, remedy: str, *, contradicts: bool = False) -> None:
        super().__init__(f"{cause} {remedy}".strip())
        self.problem = Problem(point.name, cause, remedy)
        self.contradicts = contradicts  # the recipe states something that these results rule out


@dataclass(slots=True)
class Reported:
    row: Row
    value: Decimal
    u: float | None
    dof: float
    correction: Decimal = Decimal(0)  # the pilot's
    u_correction: float = 0.0
    correction_reason: str = ""

    @property
    def corrected(self) -> Decimal:
        return EXACT.add(self.value, self.correction) if self.correction else self.value


@dataclass(kw_only=True)
class Measured:
    """One point's measurements. The statistics see each value as its distance from `origin`.

    In a relative evaluation that distance is ln(value/origin).
    """

    artefact: str
    point: str
    unit: str
    protocol: ProtocolPoint | None = None
    results: list[Reported] = field(default_factory=list)
    repeats: list[Reported] = field(default_factory=list)
    origin: Decimal = Decimal(0)
    offset: Decimal = Decimal(0)  # a round number for charts
    is_logarithmic: bool = False

    @property
    def name(self) -> str:
        return point_name(self.artefact, self.point)

    @property
    def nominal(self) -> str:
        given = self.protocol.nominal if self.protocol else ""
        return given or next((each.row.nominal for each in self.results if each.row.nominal), "")

    def relative(self, value: Decimal) -> float:
        if self.is_logarithmic:
            return float(_LOGARITHMS.ln(_LOGARITHMS.divide(value, self.origin)))
        return float(value - self.origin)

    def absolute(self, x: float) -> Decimal:
        if not self.is_logarithmic:
            return EXACT.add(self.origin, Decimal(f"{x:.15g}"))
        # Far below the origin, a value would be lost in its difference from it.
        if x < -1:
            return self.origin * Decimal(f"{math.exp(x):.15g}")
        return EXACT.add(self.origin, Decimal(f"{float(self.origin) * math.expm1(x):.15g}"))

    def scale(self, value: Decimal) -> float:
        """Turns a small quantity beside this value, such as its uncertainty, into what the statistics see."""
        return 1 / float(value) if self.is_logarithmic else 1.0

    def from_offset(self, value: Decimal) -> float:
        return float(value - self.offset)

    def notice(self, code: str, message: str, lab: str = "") -> Notice:
        text = f"{self.name}: {message}"
        return Notice(code=code, message=text, artefact=self.artefact, point=self.point, lab=lab)

    def refusal(self, cause: str, remedy: str) -> InputError:
        return InputError([Problem(self.name, cause, remedy)])


def gather(rows: Iterable[Row], protocol: Sequence[ProtocolPoint] = ()) -> list[Measured]:
    """The protocol's points first, then any others in the order of the rows."""
    points = {
        (p.artefact, p.point): Measured(artefact=p.artefact, point=p.point, unit=p.unit, protocol=p)
        for p in protocol
    }
    problems: list[Problem] = []
    seen = set()
    for row in rows:
        key = row.artefact, row.point
        if key not in points:
            points[key] = Measured(artefact=row.artefact, point=row.point, unit=row.unit)
        point = points[key]
        point.unit = point.unit or row.unit
        try:
            if row.unit and row.unit != point.unit:
                raise ValueError(f"The unit is {row.unit}, but the point's unit is {point.unit}.")
            if row.role == "result":
                if (key, row.lab) in seen:
                    raise ValueError("This laboratory already has a result for this point.")
                seen.add((key, row.lab))
            (point.results if row.role == "result" else point.repeats).append(_reported(row))
        except ValueError as error:
            problems.append(
                Problem(row.place or f"{point.name}, {row.lab}", str(error), "Correct the result.")
            )
    if problems:
        raise InputError(problems)
    for point in points.values():
        _choose_origin(point)
    return list(points.values())


def _number(text: str, name: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise ValueError(f"The {name} “{text}” is not a number.") from None
    if len(text) > limits.FIGURE_LENGTH:
        raise ValueError(f"The {name} has too many digits.")
    if not number.is_finite() or not limits.is_within_limits(text):
        size = limits.FIGURE_EXPONENT
        raise ValueError(f"The {name} “{text}” is not between 1e-{size} and 1e{size} in size.")
    if name != "value" and number <= 0:
        raise ValueError(f"The {name} must be greater than 0.")
    return number


@lru_cache(maxsize=256)
def _coverage_factor(text: str) -> Decimal:
    """Thousands of rows have the same few."""
    return _number(text, "coverage factor")


def _reported(row: Row) -> Reported:
    u, dof = None, math.inf
    if row.uncertainty:
        u = float(_number(row.uncertainty, "uncertainty") / _coverage_factor(row.k))
    if row.dof and row.dof.lower() not in ("inf", "infinity"):
        dof = float(_number(row.dof, "number of degrees of freedom"))
    return Reported(row, _number(row.value, "value"), u, dof)


def _choose_origin(point: Measured) -> None:
    everything = point.results or point.repeats
    if not everything:
        return
    # The middle value: it does not depend on the order of the rows, and a blunder does not move it far.
    values = sorted(each.value for each in everything)
    point.origin = values[len(values) // 2].normalize(EXACT)
    smallest = Decimal(min((each.u for each in everything if each.u), default=0)) or values[-1] - values[0]
    if smallest and abs(point.origin) > 10**7 * smallest:
        place = Decimal(1).scaleb(smallest.adjusted() + 4)
        point.offset = point.origin.quantize(place, ROUND_DOWN, EXACT).normalize(EXACT)
