"""Modules that have moved since a release. Importing the old path gives the module at the new one."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVES = {
    "accounts.administration.rights": "accounts.administration.access",
    "accounts.changes": "accounts.history",
    "accounts.forms.pages": "common.web.form_pages",
    "accounts.forms.refusals": "common.web.refusals",
    "accounts.forms.rendering": "common.web.form_renderer",
    "accounts.queueing": "common.web.jobs",
    "analysis.editions.coding": "analysis.editions.codes",
    "analysis.editions.freezing": "analysis.editions.snapshot",
    "analysis.editions.masking": "analysis.editions.codes",
    "analysis.editions.naming": "analysis.editions.access",
    "analysis.editions.reading": "analysis.editions.access",
    "analysis.editions.records": "analysis.editions.snapshot",
    "analysis.editions.shown": "analysis.editions.display",
    "analysis.editions.standing": "analysis.editions.answers",
    "analysis.editions.visibility": "analysis.editions.access",
    "analysis.engine.checking": "analysis.engine.audit.departures",
    "analysis.engine.printed": "analysis.engine.audit.printed",
    "analysis.engine.trials": "analysis.engine.audit.explanations",
    "analysis.reports.making": "analysis.reports.render",
    "analysis.reports.ordering": "analysis.reports.actions",
    "comparisons.circulation.api.changes": "comparisons.circulation.api.replanning",
    "comparisons.circulation.api.shapes": "comparisons.circulation.api.serializers",
    "comparisons.circulation.finding": "comparisons.circulation.selectors",
    "comparisons.circulation.letters": "comparisons.circulation.notices",
    "comparisons.circulation.records": "comparisons.circulation.snapshot",
    "config.hosts": "config.server.hosts",
    "config.locks": "config.server.locks",
    "config.lookup": "config.selectors",
    "config.memory": "config.server.memory",
    "config.runtime": "config.server.runtime",
    "config.schema": "config.server.schema",
    "config.site.schedule_import": "comparisons.circulation.views.schedule_import",
    "config.site.schedule_tables": "comparisons.circulation.schedule_tables",
    "config.site.todos": "config.site.todo",
    "config.static_files": "config.server.static_files",
    "config.workers": "config.server.workers",
    "participants.budgets": "participants.submissions.budgets",
    "participants.changes": "participants.submissions.differences",
    "participants.current": "participants.submissions.current",
    "participants.importing": "participants.submissions.table_import",
    "participants.letters": "participants.notices",
    "participants.progress": "participants.submissions.progress",
    "participants.proposing": "participants.submissions.proposal",
    "participants.readers.blocks": "participants.readers.layout.blocks",
    "participants.readers.budget": "participants.readers.formats.budget",
    "participants.readers.building": "participants.readers.fields.row_builder",
    "participants.readers.cells": "common.sheets.cells",
    "participants.readers.columns": "participants.readers.layout.columns",
    "participants.readers.coverage": "participants.readers.fields.coverage",
    "participants.readers.dates": "common.quantities.dates",
    "participants.readers.dcc": "participants.readers.formats.dcc",
    "participants.readers.decoding": "common.sheets.encodings",
    "participants.readers.delimited": "common.sheets.delimited",
    "participants.readers.dsi": "participants.readers.formats.dsi",
    "participants.readers.entries": "participants.readers.formats.grid",
    "participants.readers.figures": "participants.readers.fields.figures",
    "participants.readers.files": "common.sheets.files",
    "participants.readers.formulas": "common.quantities.formulas",
    "participants.readers.headings": "participants.readers.layout.headings",
    "participants.readers.labels": "participants.readers.fields.labels",
    "participants.readers.limits": "common.limits",
    "participants.readers.lines": "participants.readers.layout.lines",
    "participants.readers.matching": "participants.readers.fields.protocol_names",
    "participants.readers.measurements": "participants.readers.fields.measurements",
    "participants.readers.nicob": "participants.readers.formats.nicob",
    "participants.readers.numbers": "common.quantities.numbers",
    "participants.readers.ods": "common.sheets.ods",
    "participants.readers.pairing": "participants.readers.layout.paired_blocks",
    "participants.readers.problems": "common.problems",
    "participants.readers.remarks": "participants.readers.layout.remarks",
    "participants.readers.rows": "common.rows",
    "participants.readers.safe_xml": "common.sheets.safe_xml",
    "participants.readers.statements": "participants.readers.layout.stated",
    "participants.readers.tables": "participants.readers.layout.tables",
    "participants.readers.template": "participants.readers.formats.template",
    "participants.readers.uncertainties": "participants.readers.fields.uncertainties",
    "participants.readers.units": "common.quantities.units",
    "participants.readers.vocabulary": "common.vocabulary",
    "participants.readers.wide": "participants.readers.layout.wide",
    "participants.readers.wording": "common.translation",
    "participants.readers.workbook": "common.sheets.workbook",
    "participants.readers.writing": "common.sheets.plain_table",
    "participants.readers.xls": "common.sheets.xls",
    "participants.readers.xlsx": "common.sheets.xlsx",
    "participants.records": "participants.submissions.snapshot",
    "participants.reporting": "participants.submissions.context",
    "participants.statement": "participants.submissions.statement",
    "participants.storing": "participants.submissions.revision",
    "participants.submitting": "participants.submissions.actions",
    "participants.warnings": "participants.submissions.warnings",
}


class _OldPaths:
    """A finder and its loader, for `sys.meta_path`."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes an empty module, which `exec_module` replaces."""

    def exec_module(self, module: ModuleType) -> None:
        # An import gives whatever stands in sys.modules afterwards, so both paths share one module.
        sys.modules[module.__name__] = importlib.import_module(MOVES[module.__name__])


_OLD_PATHS = _OldPaths()


def keep_old_paths() -> None:
    """Each top package calls this, as any of them may be a program's first import."""
    if _OLD_PATHS not in sys.meta_path:
        # First, so that a file which an upgrade left behind is never taken instead.
        sys.meta_path.insert(0, _OLD_PATHS)
