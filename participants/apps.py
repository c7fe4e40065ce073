from django.apps import AppConfig
from django.utils.translation import gettext

from common.translation import set_translator


class ParticipantsConfig(AppConfig):
    name = "participants"

    def ready(self) -> None:
        set_translator(gettext)
