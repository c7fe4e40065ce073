"""The product's own settings, in a scratch folder. DATABASE_URL and REDIS_URL work as they do for users."""

import atexit
import os
import shutil
import sys
import tempfile
from pathlib import Path

_scratch = os.environ["PILOTLAB_DATA_DIR"] = tempfile.mkdtemp(prefix="pilotlab-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
for _name in ("EMAIL_URL", "PILOTLAB_URL"):
    os.environ.pop(_name, None)
# The tests start many processes, and each would compile the code again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# They must run this checkout's code, even if the `pilotlab` command was installed from another.
os.environ["PYTHONPATH"] = str(Path(__file__).resolve().parents[1])
# The cores are taken by the tests themselves, and numpy's threads would only spin while they wait for one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES, STATIC_ROOT, STORAGES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in production: a database in memory locks differently.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
STATIC_ROOT.mkdir()
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
