from django.apps import AppConfig
from django.utils.translation import gettext

from common.translation import set_translator


class ParticipantsConfig(AppConfig):
    name = "participants"

    def ready(self) -> None:
        from comparisons.signals import meaning_changed
        from participants.submissions.rechecks import follow_meaning

        set_translator(gettext)
        meaning_changed.connect(follow_meaning)
