"""What an edition says of whether the pilot's results were independent. Page and report both ask here."""

from collections.abc import Callable

from analysis.editions.content import Content, presentation_of

REVISED = "The pilot revised its own results after it could see the others."


def seal_statement(content: Content, *, day: Callable[[str | None], str], has_results: bool) -> list[str]:
    """Its sentences. `has_results` is whether the pilot has any in what is being reported."""
    seal = content["comparison"]["seal"]
    imported = "The pilot collected the results and entered them together."
    if content["is_coded"] or has_results:
        imported += " Whether it had fixed its own before it saw the others is not on record."
    opening = {
        "": "The pilot reports no results of its own.",
        "submitted": "The pilot submitted its own results before it could see any others.",
        "broken": "The pilot chose to see the other results before it had submitted its own.",
        "imported": presentation_of(content)["statements"].get("blinding") or imported,
    }
    sentences = [opening[seal["opening"]]]
    if seal["opening"] == "broken":
        reason = seal["reason"].strip()
        if not reason.endswith((".", "!", "?")):
            reason += "."
        sentences.append(f"It did so on {day(seal['opened_at'])}, and gave this reason: {reason}")
    # A version under codes has no submissions, and so records this with the seal.
    if any(each["revised_after_seal"] for each in content["submissions"]) or seal["statement"].endswith(
        REVISED
    ):
        sentences.append(REVISED)
    return sentences
