"""Translation without Django: the site hands in its own translator."""

from collections.abc import Callable

_translator: Callable[[str], str] = str


def set_translator(function: Callable[[str], str]) -> None:
    global _translator
    _translator = function


def _(message: str) -> str:
    return _translator(message)


def gettext_noop(message: str) -> str:
    """Marks a text for the catalogue, and leaves it in English. A page translates it when it is shown."""
    return message
