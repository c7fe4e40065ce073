"""Finding the comparison that a command names."""

from comparisons.models import Comparison
from config.refusal import Refusal


def comparison_named(identifier: str) -> Comparison:
    found = Comparison.objects.filter(identifier__iexact=identifier.strip()).first()
    if found is None:
        raise Refusal(f"This site has no comparison {identifier}. Give its identifier as its pages show it.")
    return found
