"""When the comparison took place, by the best dates on record."""

from analysis.reports.chapters.writing import month
from analysis.reports.subject import Subject


def when(subject: Subject) -> str:
    """A sentence, or nothing: a version under codes holds no dates."""
    if dates := _measuring_dates(subject):
        return f"The measurements were made {_span(dates)}."
    record = subject.content["circulation"]
    packages = [p for p in (record["packages"] if record else []) if subject.covers(*p["artefacts"])]
    stops = [stop for package in packages for stop in package["stops"]]
    actual = [date for stop in stops for date in (stop["received"], stop["dispatched"]) if date]
    planned = [date for stop in stops for date in (stop["planned_start"], stop["planned_end"]) if date]
    if actual and all(package["stops"][-1]["received"] for package in packages if package["stops"]):
        return f"The circulation took place {_span(actual)}."
    if actual:
        return f"The dates on record for the circulation lie {_span(actual)}."
    if planned:
        return f"The circulation was scheduled to take place {_span(planned)}."
    return ""


def _measuring_dates(subject: Subject) -> list[str]:
    """None unless every laboratory gave one, as the others may have measured at any time."""
    dates = [(r["lab"], r["date"]) for r in subject.content["rows"] if subject.covers(r["artefact"])]
    for each in subject.content["submissions"]:
        if subject.concerns(each["lab"]):
            dates += [(each["lab"], each["measured_from"]), (each["lab"], each["measured_to"])]
    if {lab for lab, date in dates if date} >= set(subject.labs_at(subject.measured)):
        return [date for _, date in dates if date]
    return []


def _span(dates: list[str]) -> str:
    first, last = month(min(dates)), month(max(dates))
    return f"in {first}" if first == last else f"between {first} and {last}"
