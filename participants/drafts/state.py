"""A draft holds only the fields that differ from the latest revision.

So a revision that arrives by another way, from the API or the pilot, shows through wherever nobody has typed.
"""

from dataclasses import asdict, dataclass, replace
from functools import cached_property

from django.utils.translation import gettext as _

from common.problems import InputError, Problem
from comparisons.events import sha256_of
from comparisons.models import StoredFile
from participants.drafts.basis import (
    Basis,
    Shift,
    basis_from_history,
    basis_now,
    figures_by_point,
    shifts_between,
)
from participants.drafts.details import attached, read_budgets, read_details, submitted_details
from participants.drafts.grid import GridReading, read_grid, with_rows
from participants.models import Draft
from participants.submissions.context import Reporting
from participants.submissions.matching import FileMatching, from_text
from participants.submissions.proposal import Proposal, propose
from participants.submissions.statement import NewFile


@dataclass(frozen=True)
class DraftState:
    reporting: Reporting
    draft: Draft  # not in the database until something is typed

    @classmethod
    def of(cls, reporting: Reporting) -> "DraftState":
        own = reporting.lab.drafts.filter(on_behalf=reporting.on_behalf).select_related("saved_by").first()
        return cls(reporting, own or Draft(participation=reporting.lab, on_behalf=reporting.on_behalf))

    @cached_property
    def submitted(self) -> dict[str, str]:
        reporting = self.reporting
        return with_rows(reporting, submitted_details(reporting), reporting.submitted.rows)

    @cached_property
    def fields(self) -> dict[str, str]:
        return self.submitted | self.part("fields")

    def part(self, name: str) -> dict[str, str]:
        """ "fields"; "editors", the open page that last changed each; or "source", the file last read."""
        return (self.draft.content or {}).get(name, {})

    @cached_property
    def matchings(self) -> list[FileMatching]:
        """Of each file whose figures were put into the draft."""
        return from_text(self.part("source").get("matchings", ""))

    @property
    def is_open(self) -> bool:
        return any(self.submitted.get(name, "") != text for name, text in self.part("fields").items())

    @property
    def is_overtaken(self) -> bool:
        latest = self.reporting.latest
        return self.is_open and latest is not None and latest.revision > self.draft.based_on

    @cached_property
    def basis_now(self) -> Basis:
        return basis_now(self.reporting, self.submitted, self.part("fields"))

    @cached_property
    def basis(self) -> Basis:
        """What the figures in the draft were entered against."""
        stored: Basis = (self.draft.content or {}).get("basis", {})
        unknown = [key for key in figures_by_point(self.part("fields")) if key not in stored]
        if not (unknown := [key for key in unknown if key in self.basis_now]):
            return stored
        earlier = self.basis_now | basis_from_history(self.reporting, self.draft.based_on)
        return stored | {key: earlier[key] for key in unknown}

    @cached_property
    def shifts(self) -> list[Shift]:
        return shifts_between(self.basis, self.basis_now, self.part("fields"))

    @property
    def shifts_version(self) -> str:
        return sha256_of([asdict(shift) for shift in self.shifts])

    @cached_property
    def grid(self) -> GridReading:
        return read_grid(self.reporting, self.fields)

    def propose(self) -> Proposal:
        """Raises `InputError` with every problem."""
        details, problems = read_details(self.fields)
        problems = [*map(_unsettled, self.shifts), *self.grid.problems, *problems]
        files = self._files(problems)
        try:
            proposal = propose(
                self.reporting,
                rows=[replace(row, place="") for row in self.grid.rows],
                details=details,
                budgets=read_budgets(self.reporting, self.fields),
                attachments=files,
                whole=True,
            )
        except InputError as error:
            # With every line at fault there are no rows, which is no further problem.
            if self.grid.rows or not problems:
                problems += error.problems
            raise InputError(problems) from None
        if problems:
            raise InputError(problems)
        return proposal

    def _files(self, problems: list[Problem]) -> list[StoredFile | NewFile]:
        known = {(file.name, file.sha256): file for file in self.reporting.submitted.attachments}
        for file in self.draft.files.all() if self.draft.pk else ():
            known.setdefault((file.name, file.sha256), NewFile(file.name, bytes(file.data)))
        for name, _sha256 in set(attached(self.fields)) - set(known):
            problems.append(Problem(name, _("The file is no longer here."), _("Attach it again.")))
        return [known[key] for key in attached(self.fields) if key in known]


def _unsettled(shift: Shift) -> Problem:
    cause = _("This changed after you began the draft.")
    return Problem(shift.place, f"{cause} {'. '.join(shift.changes).rstrip('.')}.", _("Check your figures."))
