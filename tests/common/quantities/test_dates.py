from datetime import date

import pytest

from common.problems import InputError, TextError
from common.quantities.dates import parse_date, read_dates
from common.sheets.cells import Cell


@pytest.mark.parametrize(
    "text",
    [
        *("2024-03-04", "2024/3/4", "20240304", "2024-03-04T10:00:00+01:00", "04.03.2024", "4-Mar-24"),
        *(
            "Monday, March 4th, 2024",
            "4 mars 2024",
            "4 de marzo de 2024",
            "4 de março de 2024",
            "4. März 2024",
        ),
    ],
)
def test_dates_as_people_write_them(text):
    assert parse_date(text) == date(2024, 3, 4)


@pytest.mark.parametrize("text", ["31/02/2024", "March 2024", "3-5 March 2024", "4 jui 2024", "45355", ""])
def test_what_is_not_one_day_is_refused(text):
    with pytest.raises(TextError, match="not a date"):
        parse_date(text)


def test_day_and_month_are_asked_about_unless_the_column_settles_them():
    with pytest.raises(InputError) as caught:
        read_dates([Cell("04/03/2024"), Cell("05/03/2024")])
    assert [choice.value for choice in caught.value.questions[0].choices] == ["dmy", "mdy"]
    assert read_dates([Cell("04/03/2024")], "mdy") == [date(2024, 4, 3)]
    assert read_dates([Cell("04/03/2024"), Cell("14/03/2024"), Cell("")])[::2] == [date(2024, 3, 4), None]


def test_a_column_in_both_orders_settles_nothing():
    with pytest.raises(InputError, match="ambiguous"):
        read_dates([Cell("04/03/2024"), Cell("14/03/2024"), Cell("03/14/2024")])
