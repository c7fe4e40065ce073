"""`pilotlab serve`"""

import argparse
import os

from config import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="port to listen on (default: %(default)s)")


def run(arguments: argparse.Namespace) -> int:
    listener = runtime.listen(arguments.host, arguments.port)
    address = os.environ.setdefault("PILOTLAB_URL", runtime.address_of(listener))
    runtime.prepare()

    from accounts.invitations import create_invitation
    from accounts.models import Invitation, User

    if not User.objects.filter(is_administrator=True, is_active=True).exists():
        Invitation.objects.filter(email="", closed_at=None).delete()
        _invitation, link = create_invitation(
            email="", laboratory=None, invited_by=None, makes_administrator=True, may_pilot=True
        )
        print(f"Create the administrator with this link, which works once:\n  {link}")
    print(f"PilotLab is at {address}/ (Ctrl+C stops it)", flush=True)
    runtime.serve_forever(listener)
    return 0
