from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comparisons.circulation.forecast import DAY, Period, deadline, first_free_day, forecast
from comparisons.circulation.models import Stop

ZERO = date(2030, 1, 1)
days = st.integers(0, 60)
periods = st.lists(
    st.builds(lambda a, n: Period(ZERO + a * DAY, ZERO + (a + n) * DAY), days, days), max_size=4
)
seeded = settings(derandomize=True, deadline=None, max_examples=150)


@seeded
@given(days, days, periods)
def test_the_first_free_day_is_the_one_found_by_trying_each_day(start, length, away):
    day = ZERO + start * DAY
    while any(p.start <= day + n * DAY <= p.end for p in away for n in range(length + 1)):
        day += DAY
    assert first_free_day(ZERO + start * DAY, length, away) == day


@seeded
@given(days, days, periods)
def test_a_deadline_is_the_one_found_by_counting_the_days_that_are_not_paused(start, length, pauses):
    day, left = ZERO + start * DAY, length
    while (paused := any(p.start <= day < p.end for p in pauses)) or left:
        day, left = day + DAY, left - (not paused)
    assert deadline(ZERO + start * DAY, length, pauses) == day


@seeded
@given(st.lists(st.tuples(days, days), min_size=1, max_size=6), days, periods, periods)
def test_a_forecast_never_lies_in_the_past_or_puts_the_package_in_two_places(allowed, today, holds, away):
    stops = [Stop(lab_id=n % 2, transport_days=t, measuring_days=m) for n, (t, m) in enumerate(allowed)]
    found = forecast(stops, begins=ZERO, holds=holds, unavailable={1: away}, today=ZERO + today * DAY)
    dates = [ZERO + today * DAY, *(day for stay in found for day in (stay.start, stay.end))]
    assert dates == sorted(dates)


@pytest.mark.parametrize(
    ("away", "holds", "due"),
    [([], [], 10), ([(3, 5)], [], 13), ([], [(3, 5)], 12), ([], [(15, 30)], 30), ([(-9, -1)], [(-9, 0)], 10)],
)
def test_closed_days_and_customs_give_the_holder_more_time(away, holds, due):
    away, holds = ([Period(ZERO + a * DAY, ZERO + b * DAY) for a, b in spans] for spans in (away, holds))
    stop = Stop(lab_id=1, measuring_days=10, received=ZERO)
    [found] = forecast([stop], begins=ZERO, holds=holds, unavailable={1: away}, today=ZERO)
    assert found.due == ZERO + due * DAY
