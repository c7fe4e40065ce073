"""Settings, URLs, the Celery app and the `pilotlab` command."""

from common.moves import keep_old_paths

keep_old_paths()
