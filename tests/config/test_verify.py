"""`pilotlab verify` finds each kind of change made behind the site's back."""

from django.db import connection, transaction

from analysis.editions.models import Edition
from comparisons.files import path_of
from comparisons.models import Event
from config.cli import main
from participants.models import Result
from tests.data.formats.make import fill


def delete_event(sequence, comparison):
    with connection.cursor() as cursor:
        query = "DELETE FROM comparisons_event WHERE comparison_id = %s AND sequence >= %s AND sequence <= %s"
        cursor.execute(query, [comparison.pk, *sequence])


def test_an_untouched_site_passes_and_each_alteration_fails(db, capsys, settings, tmp_path):
    settings.UPLOADS_DIR = tmp_path
    comparison = fill().comparison
    final, events = comparison.editions.last(), Event.objects.filter(comparison=comparison)
    issued = events.filter(action="edition-issued").last().sequence
    file = path_of(comparison.files.get(name="certificate.bin").sha256)
    assert main(["verify"]) == 0
    assert "TEST-K1: intact" in capsys.readouterr().out
    alterations = {
        "Event 2 of the history does not match": lambda: events.filter(sequence=2).update(summary="Other"),
        "lacks an event before event 3": lambda: delete_event((2, 2), comparison),
        "not the one that the history records": lambda: delete_event((issued, 10**6), comparison),
        "cannot be read": lambda: events.filter(sequence=issued).update(data="{"),
        "BETA, revision 1 does not match": lambda: Result.objects.filter(value="10.0457").update(
            value="10.04570"
        ),
        "Edition Final: its content does not match": lambda: Edition.objects.filter(pk=final.pk).update(
            content=final.content.replace("10.0457", "10.0458")
        ),
        "is damaged": lambda: file.write_bytes(b"other"),
        "is missing": file.unlink,
    }
    for said, alter in alterations.items():
        with transaction.atomic():
            alter()
            assert main(["verify", "test-k1"]) == 1
            assert said in capsys.readouterr().out
            transaction.set_rollback(True)
    assert main(["verify", "OTHER"]) == 0
    assert main(["verify", "UNKNOWN"]) == 2
