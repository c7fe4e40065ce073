from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # The lower apps' shared tasks bind to this app. It is not imported by `config` itself,
        # because `pilotlab evaluate` must start without Celery and Django.
        from config import celery  # noqa: F401
