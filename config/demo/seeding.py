"""Filling an empty site with the examples and the accounts by which to try them."""

import json
import secrets
from pathlib import Path

from django.db import transaction

from accounts.invitations import create_account
from accounts.models import Laboratory, User
from accounts.tokens import create_token
from config.demo.invented import PILOT_LAB, load_drafted, load_live, load_resistors
from config.demo.published import load_published


@transaction.atomic
def seed(accounts_file: Path) -> None:
    accounts = []

    def add_person(role: str, lab: str) -> User:
        is_pilot = role == "pilot"
        email = f"{lab.lower() if role == 'participant' else role}@example.org"
        password = secrets.token_urlsafe(9)
        user = create_account(
            email=email,
            name=f"Demo {role} at {lab}" if role == "participant" else f"Demo {role}",
            password=password,
            laboratory=Laboratory.objects.get_or_create(acronym=lab)[0],
            may_pilot=is_pilot,
            is_administrator=is_pilot,
        )
        token = create_token(user=user, name="Demo")
        accounts.append({"role": role, "lab": lab, "email": email, "password": password, "token": token})
        return user

    pilot = add_person("pilot", PILOT_LAB)
    load_live(pilot, add_person)
    add_person("outsider", "Willow")
    load_published(pilot)
    load_drafted(pilot)
    load_resistors(pilot)
    accounts_file.touch(mode=0o600)
    accounts_file.write_text(json.dumps(accounts, indent=2), encoding="utf-8")
