"""Refusing, and showing why an action refused without losing what was typed.

An action refuses with a ValidationError. Code that needs no Django refuses with an InputError.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import HttpRequest

from common.problems import InputError, Problem
from common.web.dates import with_dates_written


def refusal(field: str, text: str, **values: object) -> ValidationError:
    """With no `field` it concerns the whole form. Dates among the values are written as everywhere."""
    return ValidationError({field or NON_FIELD_ERRORS: text % with_dates_written(values)})


@contextmanager
def refusals_on(
    form: forms.BaseForm, *, field_at: Callable[[str], str | None] | None = None, fields_only: bool = False
) -> Iterator[None]:
    """Ends the block at a refusal and puts it on the form, beside its field if it names one.

    An InputError names places, and `field_at` gives the field at a place. With `fields_only` its other
    problems are left out, for a page that lists them itself.
    """
    try:
        yield
    except ValidationError as refused:
        for name, errors in refused.update_error_dict({}).items():
            form.add_error(name if name in form.fields else None, ValidationError(errors))
    except InputError as refused:
        for problem in refused.problems:
            field = field_at(problem.place) if field_at else None
            if field in form.fields:
                form.add_error(field, f"{problem.cause} {problem.remedy}")
            elif not fields_only:
                form.add_error(None, str(problem))


@contextmanager
def refusals_into(problems: list[Problem]) -> Iterator[None]:
    """The same for a page that is not one Django form, and shows a list."""
    try:
        yield
    except ValidationError as refused:
        problems.extend(Problem("", text) for text in refused.messages)
    except InputError as refused:
        problems.extend(refused.problems)


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """The same for a button that has no form to show again."""
    problems: list[Problem] = []
    with refusals_into(problems):
        yield
    for problem in problems:
        messages.error(request, str(problem))
