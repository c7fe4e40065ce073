"""People, their laboratories, and the secrets by which they get in."""

from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.language import language_choices


class LaboratoryName(models.Model):
    """How a laboratory is written, in the directory and in each comparison."""

    acronym = models.CharField(_("acronym"), max_length=60)
    name = models.CharField(_("full name"), max_length=250, blank=True)
    country = models.CharField(_("country"), max_length=60, blank=True)
    also_written = models.CharField(
        _("also written"),
        max_length=250,
        blank=True,
        help_text=_("Other acronyms that files may use, separated by semicolons."),
    )
    address = models.TextField(_("delivery address"), max_length=1000, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.acronym

    @property
    def aliases(self) -> list[str]:
        return [alias.strip() for alias in self.also_written.split(";") if alias.strip()]


class Laboratory(LaboratoryName):
    """An entry of the site's directory."""

    class Meta:
        ordering = ["acronym"]
        constraints = [
            models.UniqueConstraint(
                Lower("acronym"),
                name="one_laboratory_per_acronym",
                violation_error_message=_("Another laboratory has this acronym."),
            )
        ]


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: object) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("name"), max_length=150)
    laboratory = models.ForeignKey(Laboratory, models.PROTECT, null=True, blank=True, related_name="people")
    language = models.CharField(_("language"), max_length=10, default="en-gb", choices=language_choices)
    is_active = models.BooleanField(default=True)
    is_administrator = models.BooleanField(_("manages accounts and laboratories"), default=False)
    may_pilot = models.BooleanField(_("may start comparisons"), default=False)
    # Known from an imported comparison. Not active, yet not closed: an invitation makes it an account.
    awaits_invitation = models.BooleanField(default=False)
    session_generation = models.PositiveIntegerField(default=0)  # raised to sign out every browser

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}.{self.session_generation}"


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        return self.filter(closed_at=None, expires_at__gt=timezone.now())

    def close(self) -> int:
        return self.open().update(closed_at=timezone.now())


class Invitation(models.Model):
    """A single-use link that makes an account or, for one that exists, grants what the link carries."""

    email = models.EmailField(blank=True)  # empty only for the first administrator
    laboratory = models.ForeignKey(Laboratory, models.PROTECT, null=True, related_name="+")
    makes_administrator = models.BooleanField(default=False)
    may_pilot = models.BooleanField(default=False)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)  # used or revoked

    objects = InvitationQuerySet.as_manager()

    def __str__(self) -> str:
        return self.email

    @property
    def is_open(self) -> bool:
        return self.closed_at is None and self.expires_at > timezone.now()


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class AdministrativeChange(models.Model):
    """The record of what administrators and the machine's operator did to accounts and laboratories."""

    at = models.DateTimeField(default=timezone.now)
    actor = models.CharField(max_length=420, blank=True)  # name and address at the time; empty for a command
    summary = models.TextField()  # in English, the language of the record

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary


class Notice(models.Model):
    """A message to one person: shown on the site, and kept here until a mail server has taken it."""

    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="notices")
    email = models.EmailField()
    key = models.CharField(max_length=250)  # what the notice is about, so that it is made only once
    subject = models.CharField(max_length=250)
    body = models.TextField()
    link = models.CharField(max_length=500, blank=True)  # a path on this site
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True)
    send_at = models.DateTimeField(null=True, db_index=True)  # the next attempt; empty when none is due
    sent_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["email", "key"], name="each_notice_once")]

    def __str__(self) -> str:
        return self.subject
