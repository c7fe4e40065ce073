"""What a notice says, before it is put into its reader's language."""

from django.utils import translation
from django.utils.functional import Promise

from accounts.models import Notice, User
from common.web.dates import with_dates_written


class Wording:
    """A subject and a body as lazy texts, and the values of their `%(name)s` placeholders.

    Whatever a person typed goes among the values. Dates and lazy texts among them follow the reader's
    language. `about`, such as a comparison, stands before the subject.
    """

    def __init__(self, subject: Promise, body: Promise, /, *, about: object = None, **values: object) -> None:
        self.subject, self.body, self.about, self.values = subject, body, about, values

    def written_in(self, language: str) -> tuple[str, str]:
        with translation.override(language):
            values = with_dates_written(self.values)
            subject, body = str(self.subject) % values, str(self.body) % values
        if self.about is not None:
            subject = f"{self.about}: {subject}"
        return subject, body.strip()

    def notice_for(self, user: User, *, key: str, link: str = "") -> Notice:
        subject, body = self.written_in(user.language)
        return Notice(user=user, email=user.email, key=key, subject=subject, body=body, link=link)
