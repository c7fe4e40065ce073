"""`pilotlab demo`"""

import argparse
import json
import os
import sys
import threading
import webbrowser

from config.paths import data_dir
from config.server import runtime


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="port to listen on (default: %(default)s)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    listener = runtime.listen("127.0.0.1", arguments.port)
    folder, address = data_dir("demo"), runtime.address_of(listener)
    os.environ.update(PILOTLAB_DATA_DIR=str(folder), PILOTLAB_URL=address)
    os.environ.pop("EMAIL_URL", None)  # the demo's people do not exist
    runtime.prepare()

    from accounts.models import User
    from config.demo.seeding import seed

    accounts_file = folder / "demo-accounts.json"
    if not User.objects.exists():
        print("Loading the examples…", flush=True)
        seed(accounts_file)
    elif not accounts_file.exists():
        print(
            f"{folder} belongs to a real site, and the demo will not add to its data. "
            "Unset PILOTLAB_DATA_DIR and DATABASE_URL, or point them somewhere empty.",
            file=sys.stderr,
        )
        return 2
    print(f"\nThe demo is at {address}/ (Ctrl+C stops it). Sign in as one of:\n")
    print(f"  {'Role':<13}{'Lab':<8}{'E-mail':<26}Password")
    for account in json.loads(accounts_file.read_text(encoding="utf-8")):
        print("  {role:<13}{lab:<8}{email:<26}{password}".format(**account))
    print(f"\nAPI tokens are in {accounts_file}\nDelete that folder to start afresh.", flush=True)
    if not arguments.no_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    runtime.serve_forever(listener)
    return 0
