"""One shape for every refusal of bad input: 400 with `problems`, each with place, cause and remedy."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from rest_framework import exceptions, views
from rest_framework.response import Response

from common.problems import InputError, Problem, Question


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        problems = error.problems
    elif isinstance(error, ValidationError):
        problems = list(_flattened(error.message_dict if hasattr(error, "error_dict") else error.messages))
    elif isinstance(error, exceptions.ValidationError | exceptions.ParseError):
        problems = list(_flattened(error.detail))
    else:
        return views.exception_handler(error, context)
    listed = [{"place": p.place, "cause": p.cause, "remedy": p.remedy} for p in problems]
    body: dict[str, Any] = {"detail": "Nothing was changed.", "problems": listed}
    if isinstance(error, InputError) and error.questions:
        body["questions"] = [_as_json(question) for question in error.questions]
    return Response(body, status=400)


def _as_json(question: Question) -> dict[str, Any]:
    return {
        "field": question.option,
        "key": question.key,
        "prompt": question.prompt,
        "choices": [{"value": choice.value, "label": choice.label} for choice in question.choices],
        "free": question.free,
        "suggestion": question.suggestion,
    }


def _flattened(detail: Any, place: str = "") -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            general = key in (NON_FIELD_ERRORS, "non_field_errors")
            yield from _flattened(inner, place if general else f"{place}.{key}".lstrip("."))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _flattened(inner, f"{place}[{index}]" if isinstance(inner, dict) else place)
    else:
        yield Problem(place, str(detail))
