from django.apps import AppConfig


class ProtocolConfig(AppConfig):
    name = "analysis.protocol"

    def ready(self) -> None:
        from analysis.editions.documents import add_document
        from analysis.protocol.actions import follow_renaming
        from analysis.protocol.proof import PROTOCOL
        from comparisons.signals import inputs_changed

        add_document(PROTOCOL)
        inputs_changed.connect(follow_renaming)
