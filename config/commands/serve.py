"""`pilotlab serve`"""

import argparse
import ipaddress
import os
import socket

from django.conf import settings

from config import environment
from config.paths import data_dir
from config.refusal import Refusal
from config.server import locks, runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="port to listen on (default: %(default)s)")


def run(arguments: argparse.Namespace) -> int:
    folder = environment.writable_folder(data_dir())
    if (folder / "demo-accounts.json").exists():
        raise Refusal(
            f"{folder} holds the demo, whose passwords are written down there. "
            "Set PILOTLAB_DATA_DIR to another folder for real data, or run `pilotlab demo`."
        )
    listener = runtime.listen(arguments.host, arguments.port)
    if not environment.text("PILOTLAB_URL"):
        _assume_address(listener)
    runtime.prepare()
    with locks.one_at_a_time():
        _offer_first_account()
    if settings.SITE_URL.startswith("http:") and not _bound_to(listener).is_loopback:
        print("Passwords and results cross the network unencrypted. Put a TLS proxy in front for real use.")
    print(f"PilotLab is at {settings.SITE_URL}/ (Ctrl+C stops it)", flush=True)
    runtime.serve_forever(listener)
    return 0


def _bound_to(listener: socket.socket) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    return ipaddress.ip_address(listener.getsockname()[0])


def _assume_address(listener: socket.socket) -> None:
    address = runtime.address_of(listener)
    if _bound_to(listener).is_unspecified:
        # Links must work from other machines. Windows allows machine names that are no host names.
        name = socket.gethostname()
        if name.isascii() and name.replace("-", "").replace(".", "").isalnum():
            address = f"http://{name}:{listener.getsockname()[1]}"
    if not _bound_to(listener).is_loopback and not environment.text("PILOTLAB_ALLOWED_HOSTS"):
        # There is no telling by which name people come. That is safe, as no link is built from it.
        os.environ["PILOTLAB_ALLOWED_HOSTS"] = "*"
        print("If people type another address than the one below, set PILOTLAB_URL to it.")
    os.environ["PILOTLAB_URL"] = address


def _offer_first_account() -> None:
    from accounts.administration.access import administrators
    from accounts.invitations import create_invitation
    from accounts.models import Invitation

    Invitation.objects.filter(email="", closed_at=None).delete()
    if not administrators().exists():
        _invitation, link = create_invitation(
            email="", laboratory=None, invited_by=None, makes_administrator=True, may_pilot=True
        )
        print(f"Create the administrator with this link, which works once:\n  {link}")
