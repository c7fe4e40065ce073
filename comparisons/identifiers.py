"""The former identifiers of a comparison or a report, which people type with semicolons between them."""


def split_identifiers(text: str) -> list[str]:
    return [each.strip() for each in text.split(";") if each.strip()]


def with_identifier(text: str, identifier: str) -> str:
    return "; ".join(dict.fromkeys([*split_identifiers(text), identifier]))
