from analysis.editions.models.amendments import Agreement, Amendment, AnomalyCheck
from analysis.editions.models.edition import CorrectedEdition, Edition, Publication
from analysis.editions.models.front_matter import Cover, Illustration
from analysis.editions.models.options import ReportOptions
from analysis.editions.models.review import Comment, Deadline, Response
from analysis.editions.models.texts import Part, Picture, Text

__all__ = [
    "Agreement",
    "Amendment",
    "AnomalyCheck",
    "Comment",
    "CorrectedEdition",
    "Cover",
    "Deadline",
    "Edition",
    "Illustration",
    "Part",
    "Picture",
    "Publication",
    "ReportOptions",
    "Response",
    "Text",
]
