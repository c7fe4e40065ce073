"""Rounded figures as they are set on a page."""


def typeset(rounded: str) -> str:
    return rounded.replace("-", "−") or "–"


def with_unit(name: str, unit: str) -> str:
    """A heading in the SI's manner: “d / mm”."""
    if unit in ("", "1"):
        return name
    return f"{name} / ({unit})" if "/" in unit else f"{name} / {unit}"
