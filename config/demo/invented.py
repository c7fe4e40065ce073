"""The invented comparisons: one in mid-circulation, and two with an issued Draft A."""

from collections.abc import Callable
from typing import Any

from accounts.models import User
from analysis.editions.actions.issuing import issue_edition
from common.rows import Row
from comparisons.access import Access, access_to
from comparisons.actions.comparison import create_comparison, start_measuring, update_comparison
from comparisons.actions.laboratories import add_laboratory, update_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.models import Membership, Participation, Role, Stage
from comparisons.nominals import points_from_list
from config.demo.circulation import start_live_circulation
from config.demo.published import EXAMPLES, import_example
from participants.submissions.actions import submit_results

PILOT_LAB = "Alder"
LABS = (PILOT_LAB, "Birch", "Cedar", "Elm", "Fir", "Hazel", "Oak")
HOLDER = "Fir"
READER = "Elm"  # of the resistors' Draft A, in which the pilot corrects its result
ARTEFACT = "Steel gauge blocks"
NOMINALS = ("1", "10", "25", "50", "100")
# Laboratory: U at k = 2, and the lengths, in mm. Cedar reads long on the long blocks; Elm has yet to report.
RESULTS = {
    "Alder": ("0.00006", ("1.00002", "10.00005", "24.99996", "50.00011", "99.99987")),
    "Birch": ("0.00008", ("1.00004", "10.00002", "24.99999", "50.00008", "99.99990")),
    "Cedar": ("0.00010", ("0.99998", "10.00009", "25.00003", "50.00026", "100.00015")),
}
INVENTED = "Every laboratory, person and figure in this comparison is invented."

AddPerson = Callable[[str, str], User]


def load_live(pilot: User, add_person: AddPerson) -> None:
    """`add_person(role, lab)` makes an account. The first participant made holds the artefact."""
    access = create_comparison(
        user=pilot,
        identifier="DEMO-LIVE",
        title="Gauge blocks by mechanical comparison (invented)",
        pilot_lab=PILOT_LAB,
        instructions=f"{INVENTED}\n\nMeasure the central length of each block, and report it at 20 °C in mm.",
    )
    labs = {PILOT_LAB: update_laboratory(access=access, lab=access.participation, **_names(PILOT_LAB))}
    labs |= {name: add_laboratory(access=access, acronym=name, **_names(name)) for name in LABS[1:]}
    artefact = save_artefact(
        access=access, name=ARTEFACT, description="Five grade K blocks in a wooden case."
    )
    add_points(access=access, artefact=artefact, points=points_from_list("\n".join(NOMINALS), "mm"))
    start_measuring(access=access)

    def join(role: Role, lab: Participation) -> Access:
        user = add_person(role.value, lab.acronym)
        Membership.objects.create(
            participation=lab, user=user, role=role, is_contact=role == Role.PARTICIPANT
        )
        return access_to(user, access.comparison.pk)

    coordinator = join(Role.COORDINATOR, labs[PILOT_LAB])
    members = {PILOT_LAB: access}
    for name in sorted(LABS[1:], key=lambda name: name != HOLDER):
        members[name] = join(Role.PARTICIPANT, labs[name])
    for name, (uncertainty, values) in RESULTS.items():
        rows = [
            Row(
                artefact=ARTEFACT,
                point=point,
                lab=name,
                value=value,
                uncertainty=uncertainty,
                k="2",
                unit="mm",
            )
            for point, value in zip(NOMINALS, values, strict=True)
        ]
        submit_results(access=members[name], lab=labs[name], rows=rows)
    start_live_circulation(coordinator, list(labs.values()))
    labs[PILOT_LAB].memberships.filter(user=pilot, role=Role.COORDINATOR).delete()


def load_drafted(pilot: User) -> None:
    access = import_example(
        pilot,
        EXAMPLES / "link",
        identifier="DEMO-LINK",
        title="Mass standards with drift, a link and CMC claims (invented)",
        pilot_lab=PILOT_LAB,
        deviations=True,
    )
    update_comparison(access=access, instructions=INVENTED)
    issue_edition(access=access, stage=Stage.DRAFT_A, acknowledged=True)


def load_resistors(pilot: User) -> None:
    """Call it after `load_live`: one of its participants can read this Draft A too."""
    access = import_example(
        pilot,
        EXAMPLES / "resistors",
        identifier="DEMO-PETALS",
        title="Drifting standard resistors in two petals (invented)",
        pilot_lab=PILOT_LAB,
        names={lab: _names(lab) for lab in LABS},
    )
    update_comparison(access=access, instructions=INVENTED)
    issue_edition(access=access, stage=Stage.DRAFT_A, acknowledged=True)
    Membership.objects.create(
        participation=access.comparison.participations.get(acronym=READER),
        user=User.objects.get(laboratory__acronym=READER),
        role=Role.PARTICIPANT,
        is_contact=True,
    )


def _names(acronym: str) -> dict[str, Any]:
    return {"name": f"{acronym} Laboratory (invented)", "address": f"{acronym} Laboratory\n1 Example Road"}
