"""Known results in generated files: the outcome is the right rows or a question, and never other rows."""

import random
from collections import Counter
from decimal import Decimal

from common.problems import InputError
from tests.participants.readers.invented_files import invent
from tests.participants.readers.support import read


def truthful(question, invented):
    """The answer that the file's author would give, or None where it takes a mapping of the columns."""
    if question.key.startswith(("row:", "column:")):
        is_name = any(
            f"“{name}”" in question.prompt or f"“{name} (" in question.prompt for name in invented.names
        )
        return "result" if is_name else "ignore"
    return {"k": invented.k, "decimal": invented.mark, "unit": invented.unit, "sheet": "*"}.get(question.name)


def outcome_of(invented):
    """ "read", "answered", "asked" or "limit refused". Fails on any other."""
    options = {"answers": {}}
    for _attempt in range(5):
        try:
            rows = read(invented.data, **options)
        except InputError as error:
            if invented.has_limit and "is a limit" in str(error):
                return "limit refused"
            assert error.questions, str(error)
            for question in error.questions:
                if (answer := truthful(question, invented)) is None:
                    return "asked"
                (options["answers"] if question.key else options)[question.name] = answer
        else:
            assert not invented.has_limit
            found = {
                (row.point, row.lab): (Decimal(row.value), Decimal(row.uncertainty) / Decimal(row.k))
                for row in rows
            }
            assert (found, len(rows)) == (invented.results, len(invented.results))
            assert {row.unit for row in rows} == {invented.unit}
            return "read" if options == {"answers": {}} else "answered"
    raise AssertionError(f"The answers {options} did not settle the questions.")


def test_a_generated_file_gives_its_results_or_a_question(exhaustive):
    count, outcomes = 5000 if exhaustive else 250, Counter()
    for seed in range(count):
        invented = invent(random.Random(seed))
        try:
            outcomes[outcome_of(invented)] += 1
        except AssertionError as failure:
            failure.add_note(f"Seed {seed}: {invented.sheets}")
            raise
    # Refusing is no way to pass. About a quarter of the files truly leave k, a name or the sheet open.
    assert outcomes["read"] > 0.55 * count
    assert outcomes["asked"] < 0.1 * count
