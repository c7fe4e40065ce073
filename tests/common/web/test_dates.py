import datetime
import re

import pytest
from django.template import Context, Template
from django.utils import timezone, translation

from tests.support.site import ROOT

MOMENT = datetime.datetime(2027, 1, 31, 16, 5, 9, tzinfo=datetime.UTC)  # Tokyo is 9 hours ahead
TEXT = '{{ at|date }} / {{ at|with_zone }} / {{ at|with_zone:"PRECISE_DATETIME_FORMAT" }}'


@pytest.mark.parametrize(
    ("language", "day", "moment", "precise"),
    [
        ("en-gb", "1 Feb 2027", "1 Feb 2027, 01:05 JST", "1 Feb 2027, 01:05:09 JST"),
        ("fr", "1 fév. 2027", "1 fév. 2027, 01:05 JST", "1 Fév 2027, 01:05:09 JST"),
        # No language, as for the record; and one with no formats here, which takes Django's.
        (None, "1 Feb 2027", "1 Feb 2027, 01:05 JST", "1 Feb 2027, 01:05 JST"),
        ("de", "1. Februar 2027", "1. Februar 2027 01:05 JST", "1. Februar 2027 01:05 JST"),
    ],
)
def test_a_moment_is_written_in_the_readers_language_and_the_sites_zone(language, day, moment, precise):
    with translation.override(language), timezone.override("Asia/Tokyo"):
        assert Template(TEXT).render(Context({"at": MOMENT})) == f"{day} / {moment} / {precise}"


def test_no_template_spells_out_a_date_format_for_people():
    spelt = set()
    for path in (ROOT / "templates").rglob("*.html"):
        given = re.findall(r"""\|(?:date|time):(?:_\()?["']([^"']+)""", path.read_text(encoding="utf-8"))
        spelt |= {text for text in given if not text.endswith("_FORMAT")}
    assert spelt == {r"Y-m-d\TH:iO"}  # for programs, in a <time> element
