from django.apps import AppConfig


class AnalysisConfig(AppConfig):
    name = "analysis"

    def ready(self) -> None:
        from analysis.actions import copy_method, follow_change
        from analysis.editions.actions.renaming import follow_renaming
        from comparisons.signals import comparison_copied, inputs_changed

        inputs_changed.connect(follow_change)
        inputs_changed.connect(follow_renaming)
        comparison_copied.connect(copy_method)
