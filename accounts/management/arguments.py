"""Types of the commands' arguments."""

from argparse import ArgumentTypeError

from django import forms


def email_address(text: str) -> str:
    try:
        return str(forms.EmailField(max_length=254).clean(text)).lower()
    except forms.ValidationError:
        raise ArgumentTypeError(f"“{text}” is not an e-mail address") from None
