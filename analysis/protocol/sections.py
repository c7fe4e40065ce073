"""The sections of the protocol that the pilot writes, and what they say until then."""

from django.utils.translation import gettext_lazy as _

from analysis.editions.sections import SECTIONS as OF_THE_REPORT
from analysis.editions.sections import Section

_SECTIONS = (
    OF_THE_REPORT["authors"]._replace(name="protocol-authors"),
    Section(
        "protocol-introduction",
        _("Introduction"),
        _("The purpose of the comparison, and who agreed to it."),
        "The purpose of the comparison is to show how well the participants' measurements agree, and so to "
        "give evidence for the uncertainties that they state.",
    ),
    Section(
        "protocol-participants",
        _("Participants"),
        _("Who may take part, and who bears which cost. The laboratories and contacts are added for you."),
    ),
    Section(
        "protocol-artefacts",
        _("Artefacts"),
        _("Their data, such as material and coefficients. Their pictures and points are added for you."),
    ),
    Section(
        "protocol-handling",
        _("Handling and transport"),
        _("Unpacking, inspection, storage, cleaning, packing, customs and insurance."),
        "Inspect the artefacts on arrival, and confirm their receipt on the comparison's site. Tell the "
        "pilot at once of any damage. Send them on in their original packing, and confirm the dispatch.",
    ),
    Section(
        "protocol-schedule",
        _("Schedule"),
        _("What to do about a delay. The planned dates are added for you."),
        "A laboratory that cannot keep to its dates tells the coordinator as early as it can.",
    ),
    Section(
        "protocol-measurement",
        _("Measurand and measurement"),
        _("Reference conditions, corrections and procedure. The settings' instructions are added for you."),
    ),
    Section(
        "protocol-reporting",
        _("Reporting"),
        _("What a budget should contain. The deadline and the required details are added for you."),
    ),
    Section(
        "protocol-evaluation",
        _("Evaluation"),
        _("Why this method was chosen. Its equations are added for you. Give no assigned value."),
    ),
    OF_THE_REPORT["references"]._replace(name="protocol-references"),
    OF_THE_REPORT["appendices"]._replace(name="protocol-appendices"),
)
SECTIONS = {section.name: section for section in _SECTIONS}
