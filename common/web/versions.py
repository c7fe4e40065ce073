"""No form may overwrite a change that it did not show. So it carries the version of what it showed."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, QueryDict
from django.utils.html import strip_tags
from django.utils.text import capfirst
from django.utils.translation import gettext as _

SHOWN = "shown"  # the name of the hidden field
OVERTAKEN = "overtaken"  # the code of the form's error


class Translated(str):
    """A value of `about` in the reader's language, which may change while the form is open."""

    untranslated: object = None


@contextmanager
def holding(request: HttpRequest, rows: QuerySet[Any]) -> Iterator[None]:
    """Around an editing view: during a POST nobody else changes `rows`, from the reading to the saving."""
    request.is_holding = True  # type: ignore[attr-defined]
    if request.method != "POST":
        yield
        return
    with transaction.atomic():
        list(rows.select_for_update(no_key=True).values_list("pk"))
        yield


def carry_version(
    request: HttpRequest,
    form: forms.BaseForm,
    *,
    about: Mapping[str, object] | None = None,
    stored: Mapping[str, object] | None = None,
    rows: Sequence[forms.BaseForm] = (),
    merge: bool = True,
) -> None:
    """Call it before the form is validated. Its initial values, or else `stored`, are what is stored now.

    If that has changed since the page was given out, the form becomes invalid and says what changed. It keeps
    the person's entries, takes the new values into the fields that they left alone, and can be saved again.

    `about` is whatever else the decision rests on, by a name for people. A value that is text is quoted to
    them. `rows` are further forms of the page, such as a formset's, which are checked in the same way.
    Without `merge` the fields no longer stand for the same thing, and the caller says what happened.
    """
    if not getattr(request, "is_holding", False):
        raise TypeError("Read what is edited inside `holding`, or in a view marked with `edits`.")
    about = about or {}
    fields = [field for each in (form, *rows) for field in each.visible_fields() if _is_editable(field)]
    now = {
        field.html_name: _texts(field, field.initial if stored is None else stored.get(field.name))
        for field in fields
    }
    # By position, as the names are translated and the person may change language in another tab.
    version = {f"#{number}": digest(value) for number, value in enumerate(about.values())}
    version |= {name: digest(texts) for name, texts in now.items() if texts}
    form.fields[SHOWN] = forms.CharField(required=False, widget=forms.HiddenInput)
    form.initial = {**form.initial, SHOWN: json.dumps(version, separators=(",", ":"))}
    if not form.is_bound:
        return
    assert isinstance(form.data, QueryDict)
    shown, data = _version_in(form.data), form.data.copy()
    data[SHOWN] = form.initial[SHOWN]
    for each in (form, *rows):
        each.data = data
    news, clashes = [], []
    if merge and shown is not None:
        for number, (name, value) in enumerate(about.items()):
            if shown.get(f"#{number}") != digest(value):
                news.append(_news_of(name, value))
        for field in fields:
            theirs, mine = now[field.html_name], _texts(field, field.data)
            before = shown.get(field.html_name, digest([]))
            if before == digest(theirs) or mine == theirs:
                continue
            if before == digest(mine):
                data.setlist(field.html_name, theirs)
                news.append(_news_of(_name_of(field), _in_words(field, theirs)))
            else:
                clashes.append(field)
    for each in (form, *rows):
        each.full_clean()
    for field in clashes:
        text = _("Somebody else has saved “%(value)s” here. If you save again, your entry replaces it.")
        field.form.add_error(field.name, text % {"value": _in_words(field, now[field.html_name])})
        news.append(
            _("%(name)s: you both changed this. Theirs is shown under yours.") % {"name": _name_of(field)}
        )
    if news:
        tell_of_changes(form, news)
    form.cleaned_data.pop(SHOWN, None)


def tell_of_changes(form: forms.BaseForm, news: Sequence[str]) -> None:
    opening = _(
        "Nothing was saved, because somebody else made a change while you had this page open. "
        "Your entries are kept. Look it over, and save again."
    )
    if not form.has_error(NON_FIELD_ERRORS, OVERTAKEN):
        form.add_error(None, ValidationError(opening, code=OVERTAKEN))
    for text in news:
        form.add_error(None, text)


def digest(value: object) -> str:
    """Short, as a page may carry hundreds. It guards against accidents, and against no attacker."""
    if isinstance(value, Translated):
        value = value.untranslated
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()[:12]


def _is_editable(field: forms.BoundField) -> bool:
    return not field.field.disabled and not isinstance(field.field, forms.FileField)


def _version_in(data: QueryDict) -> dict[str, str] | None:
    """None for a program that posts without reading the page. A damaged version matches nothing."""
    if SHOWN not in data:
        return None
    try:
        return dict(json.loads(str(data[SHOWN])))
    except (ValueError, TypeError, RecursionError):
        return {}


def _texts(field: forms.BoundField, value: Any) -> list[str]:
    """What a browser sends for this value, so that a stored value and a posted one can be compared."""
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput):
        return ["on"] if value else []
    written: Any = widget.format_value(field.field.prepare_value(value))
    if not isinstance(written, list):
        written = [written or ""]
    texts = ("\n".join(str(text).strip().splitlines()) for text in written)
    return sorted(text for text in texts if text)


def _name_of(field: forms.BoundField) -> str:
    row = (field.form.prefix or "").rpartition("-")[2]
    if row.isdecimal():
        return _("Row %(number)d") % {"number": int(row) + 1} + f", {field.label}"
    return str(capfirst(field.label))


def _in_words(field: forms.BoundField, texts: list[str]) -> str:
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput):
        return _("Yes") if texts else _("No")
    labels = {str(value): _plain(label) for value, label in getattr(widget, "choices", ())}
    return ", ".join(labels.get(text, text) for text in texts)


def _plain(label: object) -> str:
    """A choice's label may be markup, with an explanation after it."""
    if hasattr(label, "__html__"):
        return strip_tags(str(label).partition(" <span")[0])
    return str(label)


def _news_of(name: str, value: object) -> str:
    if not isinstance(value, str):
        return _("%(name)s: this has changed.") % {"name": name}
    if not value:
        return _("%(name)s: this is now empty.") % {"name": name}
    return _("%(name)s: this is now “%(value)s”.") % {"name": name, "value": value}
