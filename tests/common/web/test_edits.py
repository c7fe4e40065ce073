import pytest
from django.core.exceptions import ValidationError

from accounts.administration.editing import edit
from accounts.models import Laboratory, User
from common.web.edits import Edit
from comparisons.actions.editing import apply_changes
from comparisons.models import Artefact, Comparison


def test_an_edit_knows_what_differs_and_writes_no_other_column(db):
    user = User.objects.create_user("ann@example.org", name="Ann")
    User.objects.update(is_active=False)  # by somebody else, meanwhile
    values = {"name": "Anne", "language": "en-gb", "may_pilot": True}
    made = Edit(user, values, allowed=values)
    made.save()
    assert made.changes == {"name": ["Ann", "Anne"], "may_pilot": [False, True]}
    assert made.names == "name, may pilot"
    assert User.objects.values_list("name", "may_pilot", "is_active").get() == ("Anne", True, False)


def test_a_field_that_is_not_allowed_is_a_programming_error():
    with pytest.raises(TypeError, match="is_administrator"):
        Edit(User(), {"is_administrator": True}, ["name"])


def test_a_constraint_within_the_owner_is_a_refusal_and_not_a_database_error(db):
    comparison = Comparison.objects.create(identifier="K1", title="Gauges")
    _first, second = (Artefact.objects.create(comparison=comparison, name=name) for name in "AB")
    with pytest.raises(ValidationError, match="already exists"):
        Edit(second, {"name": "A"}, ["name"]).save()


def test_the_released_functions_answer_as_they_did(db):
    lab = Laboratory.objects.create(acronym="A")
    assert edit(lab, {"name": "Alpha"}, ["name"]) == "name from nothing to “Alpha”"
    assert apply_changes(lab, {"name": "Alfa"}, ("name",)) == {"name": ["Alpha", "Alfa"]}
    assert Laboratory.objects.get().name == "Alfa"
