"""Form fields for a recipe's values."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext as _

from analysis.recipes import KEY, Key, label_of
from common.problems import TextError
from common.quantities.numbers import parse_number


class NumberField(forms.CharField):
    """Takes a decimal comma too, and gives text with every digit. `words` may stand for a number."""

    def __init__(self, *, words: tuple[str, ...] = (), **options: Any) -> None:
        super().__init__(max_length=100, empty_value=None, **options)
        self.words = words

    def to_python(self, value: Any) -> str | None:
        text = super().to_python(value)
        try:
            return text if text is None or text in self.words else parse_number(text)
        except TextError as error:
            raise forms.ValidationError(str(error)) from None


class KeyChoices(forms.RadioSelect):
    """Tells the page's script which estimators each choice goes with, and each estimator's exclusion rule."""

    def __init__(self, key: Key) -> None:
        super().__init__()
        self.only = {choice.value: " ".join(choice.estimators) for choice in key.choices}

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        if self.only.get(value):
            option["attrs"]["data-only"] = self.only[value]
        if name == "estimator":
            option["attrs"]["data-exclusion"] = KEY["exclusion"].default_for(value)
        return option


def key_field(key: Key, *, labs: list[str], inherited: bool) -> forms.Field:
    """With `inherited`, the field may be left empty to keep the general recipe's value."""
    common: dict[str, Any] = {"label": key.label, "help_text": key.explanation, "required": False}
    empty = [("", _("As in the general recipe") if inherited else _("None"))]
    if key.type == "lab":
        return forms.ChoiceField(choices=empty + [(lab, lab) for lab in labs], **common)
    if key.type == "flag":
        answers = [(str(answer), label_of(key.name, answer)) for answer in (False, True)]
        choices = [*empty, *answers] if inherited else answers
        return forms.TypedChoiceField(
            choices=choices, coerce=lambda text: text == "True", empty_value=None, **common
        )
    if key.type != "choice":
        for choice in key.choices:
            common["help_text"] += f" Or write “{choice.value}”. {choice.explanation}"
        return NumberField(words=tuple(choice.value for choice in key.choices), **common)
    if inherited:
        return forms.ChoiceField(choices=empty + [(c.value, c.label) for c in key.choices], **common)
    explained = [
        (c.value, format_html('{} <span class="form-text ms-1">{}</span>', c.label, c.explanation))
        for c in key.choices
    ]
    return forms.ChoiceField(choices=explained, widget=KeyChoices(key), **common)
