"""Settings, URLs, the Celery app and the `pilotlab` command."""
