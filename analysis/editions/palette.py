"""What the editor offers to one who knows no LaTeX, and has no Greek on the keyboard."""

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from analysis.reports.document.latex import read_latex
from analysis.reports.document.mathml import as_mathml

SIGNS = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΩ±×⋅−≤≥≈≠∞∂→"
SYMBOLS = SIGNS + "°′″‰½–"


def equation_palette() -> list[tuple[str, str, SafeString]]:
    """Each as its name, its LaTeX with a box for what is to be filled in, and its picture."""
    templates = {
        _("Fraction"): r"\frac{□}{□}",
        _("Subscript"): "□_{□}",
        _("Power"): "□^{□}",
        _("Subscript and power"): "□_{□}^{□}",
        _("Square root"): r"\sqrt{□}",
        _("Sum"): r"\sum_{□}^{□} □",
        _("Integral"): r"\int_{□}^{□} □",
        _("Absolute value"): r"\left|□\right|",
        _("Square brackets"): r"\left[□\right]",
        _("Mean"): r"\bar{□}",
        _("Partial derivative"): r"\frac{∂□}{∂□}",
    }
    shown = [(name, latex, latex) for name, latex in templates.items()]
    shown.append((_("Upright text, for a unit or a word"), r"\text{□}", r"\text{abc}"))
    return [(name, latex, mark_safe(as_mathml(read_latex(look)))) for name, latex, look in shown]
