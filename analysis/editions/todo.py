"""What a person must do next about checks, editions and amendments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.access import visible_stages
from analysis.editions.answers import is_respondent, unproposed_revisions
from analysis.editions.models import Agreement, Amendment, AnomalyCheck, Comment, Edition, Response
from comparisons.access import Access, Right
from comparisons.models import Participation, Role, Stage
from comparisons.todo import ToDo
from participants.models import Submission


@dataclass
class State:
    """Of one comparison."""

    edition: Edition | None = None  # the newest
    respondents: set[int] = field(default_factory=set)
    all_submitted: bool = True
    verdicts: dict[int, str] = field(default_factory=dict)  # on that edition, by laboratory
    commenters: set[int] = field(default_factory=set)
    checks: list[AnomalyCheck] = field(default_factory=list)
    revisions: list[Submission] = field(default_factory=list)
    amendments: list[Amendment] = field(default_factory=list)
    answers: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))  # by amendment


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    states = _states([access.comparison.pk for access in accesses])
    for access in accesses:
        state = states[access.comparison.pk]
        yield from _as_reader(access, state)
        if access.may(Right.SEE_ALL_RESULTS):
            yield from _as_pilot(access, state)


def _states(ids: list[int]) -> dict[int, State]:
    states: dict[int, State] = defaultdict(State)
    for edition in Edition.objects.filter(comparison__in=ids).select_related("deadline"):
        states[edition.comparison_id].edition = edition
    newest = [state.edition for state in states.values() if state.edition]
    labs = Participation.objects.filter(comparison__in=ids, measures=True, withdrawn_at=None)
    submitted = Exists(Submission.objects.filter(participation=OuterRef("pk")))
    for comparison, lab, is_pilot, done in labs.values_list("comparison", "pk", "is_pilot", submitted):
        states[comparison].all_submitted &= done
        if not is_pilot:
            states[comparison].respondents.add(lab)
    unanswered = AnomalyCheck.objects.filter(participation__in=labs, answer="")
    for check in unanswered.select_related("participation"):
        states[check.participation.comparison_id].checks.append(check)
    if not newest:
        return states
    responses = Response.objects.filter(edition__in=newest)
    for comparison, lab, verdict in responses.values_list("edition__comparison", "participation", "verdict"):
        states[comparison].verdicts[lab] = verdict
    for comparison, user in Comment.objects.filter(edition__in=newest).values_list(
        "edition__comparison", "author"
    ):
        states[comparison].commenters.add(user)
    for revision in unproposed_revisions().filter(participation__comparison__in=ids):
        states[revision.participation.comparison_id].revisions.append(revision)
    for amendment in Amendment.objects.filter(comparison__in=ids).defer("changes"):
        states[amendment.comparison_id].amendments.append(amendment)
    for each in Agreement.objects.filter(amendment__comparison__in=ids).values_list(
        "amendment__comparison", "amendment", "participation", "answer"
    ):
        states[each[0]].answers[each[1]][each[2]] = each[3]
    return states


def _as_reader(access: Access, state: State) -> Iterator[ToDo]:
    comparison, lab, edition = access.comparison, access.participation, state.edition
    answers = is_respondent(access)
    for check in state.checks:
        if answers and check.participation == lab and comparison.stage == Stage.MEASURING:
            url = reverse("anomaly-check", args=[comparison.pk, check.pk])
            yield ToDo(comparison, _("Check your results for numerical errors"), url)
    if edition and not edition.is_final and edition.stage in visible_stages(access):
        name, url, due = {"edition": edition.title}, edition.get_absolute_url(), edition.deadline.date
        if answers and lab.pk not in state.verdicts:
            yield ToDo(comparison, _("Read %(edition)s, and approve it or object") % name, url, due)
        elif Role.REVIEWER in access.roles and access.user.pk not in state.commenters:
            yield ToDo(comparison, _("Read %(edition)s and comment on it") % name, url, due)
    for each in state.amendments:
        if answers and each.is_open and lab.pk not in state.answers[each.pk]:
            text = _("Agree or object to amendment %(number)d") % {"number": each.number}
            yield ToDo(comparison, text, each.get_absolute_url(), each.respond_by)
    for revision in state.revisions:
        if access.may(access.right_to_results_of(revision.participation)):
            text = _("Ask the participants to agree to revision %(number)d of %(lab)s")
            url = f"{reverse('propose-amendment', args=[comparison.pk])}?lab={revision.participation_id}"
            yield ToDo(comparison, text % {"number": revision.revision, "lab": revision.participation}, url)


def _as_pilot(access: Access, state: State) -> Iterator[ToDo]:
    comparison, edition, today = access.comparison, state.edition, timezone.localdate()

    def step(text: str, page: str, *args: object) -> ToDo:
        return ToDo(comparison, text, reverse(page, args=[comparison.pk, *args]))

    overdue = comparison.results_due is not None and comparison.results_due < today
    if comparison.stage == Stage.MEASURING and state.respondents and (state.all_submitted or overdue):
        yield step(_("Review the evaluation"), "dashboard")
        yield step(_("Go through the checklist and issue Draft A"), "checklist")
    if edition is None:
        return
    for each in state.amendments:
        answers = state.answers[each.pk]
        settled = state.respondents <= set(answers) or Agreement.Answer.OBJECTED in answers.values()
        if each.is_open and (settled or each.respond_by < today):
            yield step(
                _("Decide on amendment %(number)d") % {"number": each.number}, "amendment", each.number
            )
    adopted = [each.closed_at for each in state.amendments if each.state == Amendment.State.ADOPTED]
    if any(at and at > edition.issued_at for at in adopted):
        yield step(_("Issue a new edition with the adopted amendment"), "editions")
    elif any(state.verdicts.get(lab) == Response.Verdict.OBJECTED for lab in state.respondents):
        yield step(
            _("Consider the objections to %(edition)s") % {"edition": edition.title}, "edition", edition.name
        )
    elif not edition.is_final and (state.respondents <= set(state.verdicts) or edition.deadline.date < today):
        if edition.stage == Stage.DRAFT_A:
            yield step(_("Issue Draft B"), "issue-edition", Stage.DRAFT_B)
        else:
            yield step(_("Issue the Final"), "issue-edition", Stage.FINAL)
