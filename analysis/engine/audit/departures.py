"""Which printed figures do not follow from the results, and what would explain them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from analysis.engine.audit.explanations import Trial, single_changes, two_coverage_factors
from analysis.engine.audit.printed import Printed
from analysis.engine.evaluation import gathered, solve_all, solve_one
from analysis.engine.figures import Check, Departure, Point
from analysis.engine.measured import Measured
from analysis.engine.points import point_figures
from analysis.recipes import Recipe
from analysis.recipes.combinations import loop_problems, point_problems
from analysis.recipes.names import match
from analysis.recipes.values import suggestion
from common.problems import InputError, Problem
from common.rows import ProtocolPoint, Row

MOST_EXPLANATIONS = 3
CONVINCING = 3  # figures mended at once; among many trials, one would mend fewer by chance


@dataclass(frozen=True)
class _Fix:
    """What one trial does to the printed figures of a point."""

    words: str
    mended: set[Printed]
    left: int  # differences that remain
    spoilt: int  # figures that agreed before

    @property
    def credible(self) -> bool:
        """A report may take its tables from two calculations, so a convincing change may spoil a few."""
        mended = len(self.mended)
        return mended > self.left and mended >= CONVINCING * self.spoilt

    @property
    def sentence(self) -> str:
        text, mended = f"It follows if {self.words}.", len(self.mended)
        if self.left:
            text += f" That explains {mended} of the {mended + self.left} differences at this point."
        if self.spoilt:
            text += f" But {self.spoilt} of the other figures here would then differ."
        return text


class UnknownFigures(InputError):
    """The printed figures name a point or a laboratory that the results do not have."""


def check_printed(
    rows: Iterable[Row],
    recipe: Recipe,
    printed: Sequence[Printed],
    *,
    points: Sequence[ProtocolPoint] = (),
    labs: Sequence[str] = (),
) -> Check:
    """`printed` comes from `read_printed`; the differences keep its order."""
    measured, recipe = gathered(rows, recipe, points, labs)
    printed = _with_exact_labels(printed, measured)
    by_point: dict[tuple[str, str], list[Printed]] = {}
    for each in printed:
        by_point.setdefault((each.artefact, each.point), []).append(each)
    found: dict[Printed, tuple[Point, list[_Fix]]] = {}
    support: Counter[str] = Counter()
    for point, solution in zip(measured, solve_all(measured, recipe), strict=True):
        figures, own = point_figures(solution, recipe), by_point.get((point.artefact, point.point), [])
        wrong = {each for each in own if not each.agrees(figures)}
        if not wrong:
            continue
        fixes = _best(_tried(single_changes(point, recipe, figures), measured, own, wrong))
        if not fixes and len(wrong) >= CONVINCING:
            pairs = _tried(two_coverage_factors(point, recipe), measured, own, wrong)
            fixes = _best(fix for fix in pairs if len(fix.mended) >= CONVINCING)
        support.update(fix.words for fix in fixes)
        found |= {each: (figures, [fix for fix in fixes if each in fix.mended]) for each in wrong}
    departures = []
    for each in filter(found.__contains__, printed):
        figures, fixes = found[each]
        # A change that also explains other points is the likelier.
        likeliest = sorted(fixes, key=lambda fix: -support[fix.words])[:MOST_EXPLANATIONS]
        departures.append(_departure(each, figures, [fix.sentence for fix in likeliest]))
    return Check(checked=len(printed), differences=departures)


def _tried(
    trials: Iterable[Trial], measured: list[Measured], printed: list[Printed], wrong: set[Printed]
) -> Iterator[_Fix]:
    needs_link = any(each.quantity.startswith("link.") for each in printed)
    for trial in trials:
        links = Recipe(link=trial.recipe.link if needs_link else ())
        if any(point_problems(trial.recipe, trial.point.artefact, trial.point.point)):
            continue
        if any(loop_problems(trial.recipe, [(each.artefact, each.point) for each in measured])):
            continue
        try:
            figures = point_figures(solve_one(trial.point, measured, trial.recipe), links)
        except InputError:
            continue
        still = {each for each in printed if not each.agrees(figures)}
        yield _Fix(trial.words, wrong - still, len(still & wrong), len(still - wrong))


def _best(fixes: Iterable[_Fix]) -> list[_Fix]:
    credible = [fix for fix in fixes if fix.credible]
    fewest = min((fix.left + fix.spoilt for fix in credible), default=0)
    return [fix for fix in credible if fix.left + fix.spoilt == fewest]


def _departure(printed: Printed, figures: Point, explanations: list[str]) -> Departure:
    computed = printed.computed(figures)
    if isinstance(computed, str):
        computed = float(computed)
    return Departure(
        artefact=printed.artefact,
        point=printed.point,
        lab=printed.lab,
        quantity=printed.quantity,
        printed=printed.text,
        computed=";".join(computed) if isinstance(computed, list) else computed,
        computed_text=printed.computed_text(figures),
        place=printed.place,
        explanations=explanations,
    )


def _with_exact_labels(printed: Sequence[Printed], measured: list[Measured]) -> list[Printed]:
    artefacts = list(dict.fromkeys(point.artefact for point in measured if point.artefact))
    labs = list(dict.fromkeys(each.row.lab for point in measured for each in point.results))
    exact, problems = [], []

    def find(name: str, labels: list[str], kind: str) -> str:
        if (label := match(name, labels)) is None:
            raise LookupError(f"The results have no {kind} “{name}”.", suggestion(name, labels))
        return label

    for each in printed:
        try:
            artefact = find(each.artefact, artefacts, "artefact") if each.artefact and artefacts else None
            candidates = [point for point in measured if artefact in (None, point.artefact)]
            label = find(each.point, list(dict.fromkeys(point.point for point in candidates)), "point")
            owners = [point.artefact for point in candidates if point.point == label]
            if len(owners) > 1:
                raise LookupError(f"Several artefacts have a point “{label}”.", "Name the artefact.")
            lab = each.lab and find(each.lab, labs, "laboratory")
            exact.append(replace(each, artefact=owners[0], point=label, lab=lab))
        except LookupError as error:
            problems.append(Problem(each.place, *error.args))
    if problems:
        raise UnknownFigures(problems)
    return exact
