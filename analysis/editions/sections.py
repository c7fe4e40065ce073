"""The sections of prose, and what they say until the pilot writes its own: no finding and no figure."""

from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise


class Section(NamedTuple):
    name: str
    label: "_StrPromise"
    hint: "_StrPromise"
    default: str = ""  # in English, the language of the report


_SECTIONS = (
    Section(
        "authors",
        _("Authors"),
        _("One a line: the name, then each affiliation after a semicolon. A laboratory's acronym is enough."),
    ),
    Section(
        "abstract",
        _("Abstract"),
        _("What was compared, and why. The findings are added for you."),
        "This report describes a comparison of measurements between laboratories. It gives the results that "
        "they reported, the reference values and each result's degree of equivalence.",
    ),
    Section(
        "introduction",
        _("Introduction"),
        _("The purpose of the comparison, and who agreed to it."),
        "The purpose of the comparison is to show how well the participants' measurements agree, and so to "
        "give evidence for the uncertainties that they state. The pilot laboratory collected and evaluated "
        "the results.",
    ),
    Section("participants", _("Participants"), _("Anything to add to the table of laboratories.")),
    Section(
        "artefacts",
        _("Artefacts"),
        _("Why these artefacts were chosen, and how they were handled."),
        "The protocol specified the artefacts and the points at which they were to be measured.",
    ),
    Section(
        "circulation",
        _("Circulation"),
        _("How the artefacts travelled, and the reasons for any delay."),
        "The artefacts were sent to the participants for measurement.",
    ),
    Section(
        "methods",
        _("Methods and traceability"),
        _("What the protocol prescribed. Each laboratory's own method is added for you."),
        "Each laboratory was asked to measure according to the protocol and to state the uncertainty of "
        "each result.",
    ),
    Section("results", _("Reported results"), _("Anything to add to the tables of results.")),
    Section(
        "stability",
        _("Stability"),
        _("How the artefacts were monitored. The measurements and the verdict are added for you."),
        "A change of an artefact during the comparison would appear as a difference between laboratories. "
        "Repeated measurements by one laboratory can reveal such a change.",
    ),
    Section("evaluation", _("Evaluation"), _("Why this method was chosen. Its equations are added for you.")),
    Section(
        "discussion", _("Discussion"), _("Likely causes of any disagreement, and what was done about it.")
    ),
    Section("conclusions", _("Conclusions"), _("What follows from the findings, which are added for you.")),
    Section("acknowledgements", _("Acknowledgements"), _("Those who helped or paid for the comparison.")),
    Section(
        "references",
        _("References"),
        _("One a line."),
        "JCGM 100:2008, Evaluation of measurement data: Guide to the expression of uncertainty in "
        "measurement.\n"
        "M. G. Cox, The evaluation of key comparison data, Metrologia 39 (2002) 589-595.",
    ),
    Section(
        "appendices", _("Your own appendices"), _("Each starts with a line in the style “Appendix title”.")
    ),
)
SECTIONS = {section.name: section for section in _SECTIONS}  # the report's
ALL_SECTIONS = dict(SECTIONS)  # those of every document: see `documents.add_document`
