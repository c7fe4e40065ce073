from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "analysis.reports"

    def ready(self) -> None:
        from analysis.editions.documents import add_document
        from analysis.editions.signals import edition_issued
        from analysis.reports.actions import order_on_issue
        from analysis.reports.proof import REPORT

        edition_issued.connect(order_on_issue)
        add_document(REPORT)
