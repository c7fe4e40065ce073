"""The form by which an invited person makes their account."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from accounts.invitations import account_of
from accounts.models import Invitation


class NewAccountForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    name = forms.CharField(label=_("Your name"), max_length=150)
    password = forms.CharField(
        label=_("Choose a password"),
        help_text=_("At least 10 characters."),
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def __init__(self, *args: Any, invitation: Invitation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["email"] = invitation.email
        self.fields["email"].disabled = bool(invitation.email)

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"].lower()
        if account_of(email):
            raise forms.ValidationError(_("This address has an account. Sign in, then open the link again."))
        return email
