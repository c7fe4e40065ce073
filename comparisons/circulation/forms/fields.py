"""Fields that several circulation forms use."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Model

from common.web.form_renderer import DateInput
from comparisons.circulation.dates import MOST_DAYS


class DateField(forms.DateField):
    """Only the date picker's ISO form, as 03/04/2026 could be read in two ways."""

    widget = DateInput
    input_formats = ["%Y-%m-%d"]


class DaysField(forms.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=MOST_DAYS, **options)


class NoteField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": 3}), max_length=2000, **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class OneOf(forms.TypedChoiceField):
    """A choice among rows that are already loaded, each with its label."""

    def __init__(self, rows: Sequence[tuple[Model, str]], *, blank: str = "", **options: Any) -> None:
        by_id = {str(row.pk): row for row, _label in rows}
        choices = [("", blank), *((str(row.pk), label) for row, label in rows)]
        super().__init__(choices=choices, coerce=by_id.get, empty_value=None, **options)


class _ManyFiles(forms.FileInput):
    allow_multiple_selected = True


class PhotosField(forms.FileField):
    def __init__(self, **options: Any) -> None:
        super().__init__(widget=_ManyFiles({"accept": "image/jpeg,image/png,image/webp"}), **options)

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(upload) for upload in data or [] if upload]
