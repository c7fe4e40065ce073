from django.apps import AppConfig


class CirculationConfig(AppConfig):
    name = "comparisons.circulation"

    def ready(self) -> None:
        from comparisons.circulation.actions.replanning import follow_participation
        from comparisons.signals import participation_changed

        participation_changed.connect(follow_participation)
