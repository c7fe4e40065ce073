"""The files made from an edition or the protocol. Each row is both the job and its outcome."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from analysis.editions.models import Edition
from comparisons.models import Comparison, Participation, StoredFile


class Kind(models.TextChoices):
    PDF = "pdf", _("Report (PDF)")
    DOCX = "docx", _("Report (Word)")
    XLSX = "xlsx", _("Workbook (Excel)")
    BUNDLE = "bundle", _("Bundle (ZIP)")
    SUMMARY = "summary", _("One-page summary (PDF)")
    ABSTRACT = "abstract", _("Abstract (Word)")
    EXECUTIVE = "executive", _("Executive report (PDF)")
    EXECUTIVE_DOCX = "exec-docx", _("Executive report (Word)")
    PROTOCOL = "prot-pdf", _("Protocol (PDF)")
    PROTOCOL_DOCX = "prot-docx", _("Protocol (Word)")


OF_PROTOCOL = (Kind.PROTOCOL, Kind.PROTOCOL_DOCX)
NEVER_PUBLIC = (Kind.EXECUTIVE, Kind.EXECUTIVE_DOCX)
_OFFICE = "application/vnd.openxmlformats-officedocument"
# The name that ends its address, and its media type.
FILES: dict[str, tuple[str, str]] = {
    Kind.PDF: ("report.pdf", "application/pdf"),
    Kind.DOCX: ("report.docx", f"{_OFFICE}.wordprocessingml.document"),
    Kind.XLSX: ("report.xlsx", f"{_OFFICE}.spreadsheetml.sheet"),
    Kind.BUNDLE: ("bundle.zip", "application/zip"),
    Kind.SUMMARY: ("summary.pdf", "application/pdf"),
    Kind.ABSTRACT: ("abstract.docx", f"{_OFFICE}.wordprocessingml.document"),
    Kind.PROTOCOL: ("protocol.pdf", "application/pdf"),
    Kind.PROTOCOL_DOCX: ("protocol.docx", f"{_OFFICE}.wordprocessingml.document"),
    Kind.EXECUTIVE: ("executive.pdf", "application/pdf"),
    Kind.EXECUTIVE_DOCX: ("executive.docx", f"{_OFFICE}.wordprocessingml.document"),
}


class ReportFile(models.Model):
    comparison = models.ForeignKey(Comparison, models.PROTECT, related_name="report_files")
    edition = models.ForeignKey(
        Edition, models.PROTECT, null=True, related_name="files"
    )  # none for a preview, and for the protocol
    source = models.CharField(max_length=64)  # the SHA-256 of the version, or of the work in progress
    kind = models.CharField(max_length=10, choices=Kind)
    coded = models.BooleanField(default=False)
    part = models.PositiveIntegerField(default=0)  # its place among the edition's parts, from 1
    lab = models.ForeignKey(Participation, models.PROTECT, null=True, related_name="+")  # of a summary
    attempts = models.PositiveIntegerField(default=0)
    claimed_until = models.DateTimeField(null=True)  # after this the worker is presumed dead
    progress = models.PositiveSmallIntegerField(default=0)  # per cent
    error = models.TextField(blank=True)
    warnings = models.JSONField(default=list)
    file = models.OneToOneField(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["comparison", "source", "kind", "coded", "part"],
                condition=models.Q(lab=None),
                name="each_report_once",
            ),
            models.UniqueConstraint(fields=["lab", "source"], name="each_summary_once"),
        ]

    def __str__(self) -> str:
        return f"{self.edition or 'Preview'}: {self.get_kind_display()}"

    @property
    def is_public_version(self) -> bool:
        """Whether it is made from the edition less its CMC claims, which has a hash of its own."""
        return bool(self.edition and self.source not in (self.edition.sha256, self.edition.coded_sha256))

    @property
    def state(self) -> str:
        if self.file_id:
            return "ready"
        if self.error:
            return "failed"
        return "making" if self.claimed_until else "waiting"

    @property
    def is_due(self) -> bool:
        return self.pk is not None and self.state in ("waiting", "making")
