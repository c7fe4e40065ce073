"""The forms of a person's own account."""

from typing import Any

from allauth.account import forms as allauth
from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User


class ProfileForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["name", "language"]
        labels = {"name": _("Your name")}
        help_texts = {"language": _("For the pages and for the e-mail that you get.")}


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("What is it for?"), max_length=100, help_text=_("Such as “upload script”.")
    )


class InOurWords(forms.BaseForm):
    """allauth's fields under the labels that the rest of the site uses."""

    LABELS = {
        "login": _("E-mail address"),
        "email": _("E-mail address"),
        "oldpassword": _("Current password"),
        "password1": _("New password"),
        "password2": _("New password again"),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label = self.LABELS.get(name, field.label)
            field.help_text = _("At least 10 characters.") if name == "password1" else ""
            field.widget.attrs.pop("placeholder", None)


class SignInForm(InOurWords, allauth.LoginForm):
    pass


class ChangePasswordForm(InOurWords, allauth.ChangePasswordForm):
    pass


class AskResetForm(InOurWords, allauth.ResetPasswordForm):
    pass


class ResetPasswordForm(InOurWords, allauth.ResetPasswordKeyForm):
    pass
