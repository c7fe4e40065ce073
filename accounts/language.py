"""Showing the pages in a person's language."""

from django.conf import settings
from django.http import HttpResponse


def language_choices() -> list[tuple[str, str]]:
    """A migration names this function rather than the languages, so a new language needs none."""
    return settings.LANGUAGES


def remember_language(response: HttpResponse, language: str) -> None:
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        language,
        max_age=settings.LANGUAGE_COOKIE_AGE,
        secure=settings.LANGUAGE_COOKIE_SECURE,
        samesite="Lax",
    )
