import email
import email.policy
import socketserver
import threading
from contextlib import contextmanager

import pytest
from django.test import Client
from django.utils import timezone

from accounts.models import Notice, User
from accounts.notices import notify, post
from accounts.tasks import REFUSALS_BEFORE_GIVING_UP, send_notices
from accounts.wording import Wording
from tests.support.migrated import migrated
from tests.support.services import free_port, wait_for


class Conversation(socketserver.StreamRequestHandler):
    """As much of SMTP as a client needs. It refuses any address that holds "unknown"."""

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            verb, answer = line[:4].upper(), b"250 ok"
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(lambda: self.rfile.readline() or b".\r\n", b".\r\n"))
                self.server.inbox.append(email.message_from_bytes(data, policy=email.policy.default))
            elif verb == b"RCPT" and b"unknown" in line:
                answer = b"550 no such user"
            elif verb == b"QUIT":
                answer = b"221 bye"
            self.wfile.write(answer + b"\r\n")


@contextmanager
def mail_server(port):
    with socketserver.ThreadingTCPServer(("127.0.0.1", port), Conversation) as server:
        server.inbox, server.daemon_threads = [], True
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server.inbox
        finally:
            server.shutdown()


@pytest.fixture
def port(settings):
    settings.MAIL_CONFIGURED, settings.EMAIL_BACKEND = True, "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    return settings.EMAIL_PORT


@pytest.fixture
def administrator(db):
    return User.objects.create_user("administrator@example.org", is_administrator=True)


def tell(name, subject="Hello", key="news"):
    user, _ = User.objects.get_or_create(email=f"{name}@example.org")
    notify(users=[user], key=key, wording=Wording(subject, "The <b>text</b>."), link="/overdue/")
    return user


def try_again(times=1):
    for _ in range(times):
        Notice.objects.exclude(send_at=None).update(send_at=timezone.now())
        send_notices()


def page_of(user, path="/notices/"):
    client = Client()
    client.force_login(user)
    return client.get(path).text


def test_a_notice_is_mailed_once_after_an_outage(db, port, settings):
    for _ in range(2):
        tell("ann", "Étalon\nBcc: other@example.org")
    try_again(2)
    with mail_server(port) as inbox:
        send_notices()
        assert inbox == []  # the next attempt is not due yet
        try_again(3)
    [message] = inbox
    assert (message["To"], message["Subject"]) == ("ann@example.org", "Étalon Bcc: other@example.org")
    assert f"{settings.SITE_URL}/overdue/" in message.get_content() and message["Bcc"] is None


def test_a_refused_address_holds_up_no_other_and_is_given_up_in_the_end(db, port):
    tell("unknown")
    tell("ann")
    with mail_server(port) as inbox:
        send_notices()
        assert [message["To"] for message in inbox] == ["ann@example.org"]
        try_again(REFUSALS_BEFORE_GIVING_UP + 2)
    refused = Notice.objects.get(email="unknown@example.org")
    assert (refused.attempts, refused.send_at, refused.sent_at) == (REFUSALS_BEFORE_GIVING_UP, None, None)


def test_a_secret_link_is_forgotten_once_it_is_sent(db, port):
    post([Notice(email="new@example.org", key="invitation", subject="Join", link="/invitations/secret/")])
    with mail_server(port) as inbox:
        send_notices()
    assert "/invitations/secret/" in inbox[0].get_content() and Notice.objects.get().link == ""


def test_the_administrator_is_told_once_when_mail_keeps_failing(administrator, port):
    tell("ann")
    try_again(3)
    assert not administrator.notices.exists()
    try_again(3)
    assert administrator.notices.get().subject == "E-mail is not getting through"


def test_with_no_mail_server_notices_are_on_the_site_and_the_administrator_is_told(administrator):
    ann = tell("ann")
    tell("bob", "For Bob alone")
    try_again(2)
    assert "No mail server is configured" in administrator.notices.get().body
    assert "1 new" in page_of(ann, "/")
    page = page_of(ann)
    assert "The &lt;b&gt;text&lt;/b&gt;." in page and "Bob" not in page
    assert "1 new" not in page_of(ann, "/")


OVERDUE_PACKAGE = """
from tests.comparisons.circulation.support import ago, plan
from tests.support.world import World
plan(World(), start=ago(3))
"""
FAILED = "SELECT id FROM accounts_notice WHERE error <> ''"
UNSENT = "SELECT id FROM accounts_notice WHERE send_at IS NOT NULL"
RETRY_NOW = "UPDATE accounts_notice SET send_at = CURRENT_TIMESTAMP WHERE send_at IS NOT NULL RETURNING id"


@pytest.mark.exhaustive
@pytest.mark.processes
def test_a_reminder_is_mailed_once_across_an_outage_and_a_restart(site):
    port = free_port()
    site.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{port}"
    migrated(site).script(OVERDUE_PACKAGE)
    site.start()
    wait_for(lambda: site.query(FAILED), "a failed attempt")
    for name in list(site.processes):
        site.kill(name)
    assert len(site.query(RETRY_NOW)) == 2  # or the test would wait a minute for the next attempt
    with mail_server(port) as inbox:
        site.start()
        wait_for(lambda: len(inbox) >= 2, "the reminders")
        wait_for(lambda: not site.query(UNSENT), "the reminders to be noted as sent")
    assert sorted((message["To"], message["Subject"]) for message in inbox) == [
        (f"{person}@example.org", "TEST-K1: has Case arrived at PILOT?")
        for person in ("coordinator", "pilot")
    ]
