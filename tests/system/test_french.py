"""The French catalogue, and what a participant who reads French gets."""

import gettext
import io
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import translation

from accounts.models import User
from accounts.tasks import send_notices
from analysis.editions.actions.issuing import issue_edition
from comparisons.actions.members import invite_person
from participants.models import Submission
from tests.participants.pages import Page, figures, upload
from tests.routes.scenes import addresses, build
from tests.support.services import program

ROOT = Path(__file__).resolve().parents[2]
PO = Path("locale/fr/LC_MESSAGES/django.po")
MO = PO.with_suffix(".mo")
EXTRACT = "makemessages -l fr --add-location=file --no-obsolete -i .venv -i tests -i static/vendor"
COMPILE = f"msgfmt --check -o {MO.as_posix()} {PO.as_posix()}"
SOURCES = ("accounts", "analysis", "common", "comparisons", "config", "participants", "templates")
# No participant meets these, so a new text in them may wait for its translation.
NOT_FOR_PARTICIPANTS = (
    "administration*",
    "analysis/actions.py",
    "analysis/forms",
    "analysis/views/recipe.py",
    "comparisons/circulation/schedule_tables.py",
    "comparisons/circulation/views/schedule_import.py",
    "templates/analysis/recipe*",
)


def run(*command, folder=ROOT):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def messages_in(path):
    with path.open("rb") as file:
        return {key: text for key, text in gettext.GNUTranslations(file)._catalog.items() if key}


def french_client(world, person):
    client = world.client(person)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "fr"
    return client


def test_the_compiled_catalogue_matches_its_source(tmp_path):
    run(program("msgfmt"), "--check", "-o", tmp_path / "django.mo", PO)
    assert messages_in(ROOT / MO) == messages_in(tmp_path / "django.mo"), f"Run: {COMPILE}"


def test_every_text_that_a_participant_meets_is_translated(tmp_path):
    for name in ("xgettext", "msguniq", "msgmerge"):
        program(name)
    for folder in (*SOURCES, "locale"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    ignored = [f"--ignore={pattern}" for pattern in NOT_FOR_PARTICIPANTS]
    # Without the project's settings, Django writes to the copy's catalogue and not to the real one.
    script = "from django.conf import settings; settings.configure(); import django.core.management as m; "
    script += "m.execute_from_command_line()"
    run(sys.executable, "-c", script, *EXTRACT.split(), *ignored, folder=tmp_path)
    chosen = {
        option: run(program("msgattrib"), option, PO, folder=tmp_path).partition("\n\n")[2]
        for option in ("--translated", "--untranslated", "--only-fuzzy")
    }
    assert "templates/participants/grid.html" in chosen["--translated"]
    lacking = chosen["--untranslated"] + chosen["--only-fuzzy"]
    assert not lacking, (
        f"Run: pilotlab manage {EXTRACT}\nTranslate these in {PO}, and remove their “fuzzy” marks.\n"
        f"Then run: {COMPILE}\n\n{lacking}"
    )


class Parts(HTMLParser):
    """A page's texts, but for those marked as English, and the numbers in what only programs read."""

    FOR_PROGRAMS = ("id", "name", "for", "href", "action", "value", "style", "min", "max", "datetime")

    def __init__(self, text):
        super().__init__()
        self.texts, self.numbers, self._english = set(), [], None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if given.get("lang", "").startswith("en") and tag != "html":
            self._english = self._english or tag
        self.texts |= {given[name] for name in ("aria-label", "title", "alt") if given.get(name)}
        if given.get("name") not in ("csrfmiddlewaretoken", "editor", "secret"):  # these are random
            for name in self.FOR_PROGRAMS:
                self.numbers += re.findall(r"\d[\d.,\s]*", given.get(name) or "")

    def handle_endtag(self, tag):
        if tag == self._english:
            self._english = None

    def handle_data(self, data):
        if not self._english:
            self.texts.add(" ".join(data.split()))


@pytest.mark.parametrize("scene", ["measuring", "draft-a"])
@pytest.mark.once
def test_every_page_of_a_participant_is_in_french(db, scene, exhaustive):
    # From the start, because a notice is written once, in the language that its reader has then.
    world, faults, seen = build(scene, language="fr"), [], 0
    english = {key for key, text in messages_in(ROOT / MO).items() if key != text}
    found = [(route, address) for _name, route, address in addresses(world) if "/api/" not in address]
    step = 1 if exhaustive else 5
    for route, address in found[::step]:
        allowed = route.who(world) if callable(route.who) else route.who
        # What the participant may not open gives the error pages.
        for person in ("participant", None) if "anonymous" in allowed else ("participant",):
            response = french_client(world, person).get(address)
            if response.streaming or b"<html" not in response.content:
                continue
            seen += response.status_code == 200
            assert '<html lang="fr">' in response.text, address
            page, original = Parts(response.text), Parts(world.client(person).get(address).text)
            sentences = {text for text in page.texts & original.texts if re.search(r"\b(the|is|of)\b", text)}
            if left := page.texts & english | sentences:
                faults.append(f"{address} is not all in French: {left}")
            if page.numbers != original.numbers:
                faults.append(f"{address} has other numbers: {set(page.numbers) ^ set(original.numbers)}")
    assert seen > 25 // step
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("k", ["1", "2"])
def test_the_french_template_reads_back(empty_world, k):
    client, own = french_client(empty_world, "participant"), [empty_world.id, empty_world.labs["ALPHA"].pk]
    book = openpyxl.load_workbook(io.BytesIO(client.get(reverse("results-template", args=own)).getvalue()))
    assert book.active["A4"].value.startswith("Remplissez les cellules blanches.")
    *_title, headings, first, second = book.active.rows
    for row, value in ((first, "10,07310"), (second, "20,07310")):
        for heading, cell in zip(headings, row, strict=True):
            cell.value = {"value": value, "uncertainty": "0,090", "k": k}.get(heading.value, cell.value)
    book.save(filled := io.BytesIO())
    page = Page(client, client.get(reverse("upload-results", args=own)))
    assert "Voici le récépissé." in page.send(file=upload(filled.getvalue(), "filled.xlsx")).send().text
    stored = [("10", 0, "10.07310", "0.090", k), ("20", 0, "20.07310", "0.090", k)]
    assert figures(Submission.objects.get()) == stored


def test_a_fault_in_a_file_is_explained_in_french(empty_world):
    client, own = french_client(empty_world, "participant"), [empty_world.id, empty_world.labs["ALPHA"].pk]
    page = Page(client, client.get(reverse("upload-results", args=own)))
    page = page.send(file=upload("point;valeur;incertitude;k;unité\n10;dix;0,09;2;mm\n"))
    assert "«\xa0dix\xa0» n’est pas un nombre." in page.text


@pytest.mark.parametrize("senders_language", ["en-gb", "fr"])
def test_mail_is_in_the_language_of_its_reader(world, settings, mailoutbox, senders_language):
    settings.MAIL_CONFIGURED = True
    User.objects.filter(email__in=["participant@example.org", "outsider@example.org"]).update(language="fr")
    pilot = world.access("pilot")
    with translation.override(senders_language):
        issue_edition(access=pilot, stage="draft-a", acknowledged=True)
        for email in ("outsider@example.org", "administrator@example.org", "new@example.org"):
            invite_person(access=pilot, lab=world.labs["ALPHA"], email=email, roles=["participant"])
        send_notices()
    mail = {message.to[0].partition("@")[0]: message for message in mailoutbox}
    assert "Le Projet A.1 a été émis" in mail["participant"].subject
    assert "Veuillez lire le projet" in mail["participant"].body
    assert "Draft A.1 has been issued" in mail["rival"].subject
    languages = {
        person: ["invites you" in mail[person].body, "vous invite" in mail[person].body]
        for person in ("outsider", "administrator", "new")
    }
    assert languages == {"outsider": [False, True], "administrator": [True, False], "new": [True, True]}


def test_the_record_is_the_same_in_every_language(db):
    def record_made_in(language):
        with translation.override(language), transaction.atomic():
            world = build("final")
            texts = [event.summary for event in world.comparison.events.order_by("sequence")]
            texts += [edition.content for edition in world.comparison.editions.all()]
            transaction.set_rollback(True)
        return [re.sub(r"[0-9a-f]{64}|\d{4}-\d\d-\d\dT[\d:.]+", "", text) for text in texts]

    assert record_made_in("fr") == record_made_in("en-gb")
