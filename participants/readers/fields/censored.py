"""A result that is only a limit: <0.5, ≥300, <LOQ, not detected."""

import re
from typing import Literal, NamedTuple

from common import limits
from common.problems import Choice, Question, TextError
from common.sheets.cells import shorten
from common.translation import _
from common.vocabulary import fold
from participants.readers.options import ReadOptions

_BELOW = (
    r"<=?|=<|[≤⩽≦]|&lt;|(?:less|lower|smaller) than|below|under|up to|at most|lt|max\.?|moins de"
    r"|inferieure? a|inf\. ?a|menor (?:que|a|de)|menos de|inferior a|kleiner(?: als)?|weniger als|unter"
)
_ABOVE = (
    r">=?|=>|[≥⩾≧]|&gt;|(?:more|greater|higher) than|above|over|at least|gt|min\.?|plus de"
    r"|superieure? a|sup\. ?a|ma[yi]or (?:que|a|de)|mas de|mais de|superior a|grosser(?: als)?|mehr als|uber"
)
_THRESHOLD = (
    r"(?:the |la |el |o |der )?(?:l\.?o\.?[qdr]\.?|l\.?[qdc]\.?|ld[dm]|m?dl|ql|rl|bg|nw?g"
    r"|(?:detection|quantification|reporting) limit|limite? (?:of |de )?(?:detec|[qc]uanti)\w+"
    r"|(?:nachweis|bestimmungs)grenze)"
)
_NOT_FOUND = (
    r"b[dq]l|bl[dq]|lo[qdr]|n\.? ?n\.?|traces?|trazas|tracos|spuren|undetect(?:ed|able)"
    r"|(?:not|non|no|nao)[ -]?(?:detec|[qc]uantifi)\w*|nicht (?:nachweisbar|nachgewiesen|bestimmbar)"
)
_FIGURE = r"[-+−]? ?[.,]?\d.*?"
_SIGNED = re.compile(
    rf"(?:n\.?d\.?[ ,]*)?[(\[']?(?:(?P<below>{_BELOW})|{_ABOVE}) ?"
    rf"(?P<threshold>{_THRESHOLD})?[ :=(\[]*(?P<bound>{_FIGURE})?[)\]]?"
)
_NAMED = re.compile(rf"(?:{_NOT_FOUND}|n\.?d\.?(?=.*\d))[ :=(\[<]*(?P<bound>{_FIGURE})?[)\]]?")
_TRAILING = re.compile(rf"(?P<bound>{_FIGURE}) ?[(\[]?(?:<|<? ?(?:lo[qdr]|l[qd]|b[dq]l|nwg|n\.?d\.?))[)\]]?")
_IN_A_SENTENCE = re.compile(rf"(?<!\w)(?:{_BELOW}) ?{_THRESHOLD}(?!\w)")


class Limit(NamedTuple):
    side: Literal["<", ">"]
    bound: str  # as written, with any unit; empty in "<LOQ" or a lone "<"


def limit_in(text: str) -> Limit | None:
    """The one place that recognises a limit."""
    if not text or len(text) > limits.NUMBER_LENGTH or text.lstrip("-").replace(".", "", 1).isdigit():
        return None
    plain = " ".join(fold(text).split())
    match = _SIGNED.fullmatch(plain)
    if match and not (match["bound"] or match["threshold"]) and plain.rstrip(".") in ("min", "max"):
        return None  # alone, these name a statistic
    found = match or _NAMED.fullmatch(plain) or _TRAILING.fullmatch(plain)
    if not found:
        return None
    # Folding is for the words. The bound keeps its capitals, since they matter in a unit.
    written = re.search(r"[-+−]? ?[.,]?\d[^()\[\]<]*", text) if found["bound"] else None
    return Limit(">" if match and not match["below"] else "<", written[0].strip() if written else "")


def marks_a_limit(text: str) -> bool:
    """Whether a cell beside a figure says that the figure is a limit: "<", "below the LOQ"."""
    plain = " ".join(fold(text[: limits.NUMBER_LENGTH]).split())
    if limit := limit_in(text):
        # Above the limit of quantification is where an ordinary result lies.
        return not limit.bound and not (limit.side == ">" and re.search(rf"(?<!\w){_THRESHOLD}$", plain))
    return bool(_IN_A_SENTENCE.search(plain))


def check_not_a_limit(text: str) -> None:
    if limit_in(text):
        raise _refusal(text)


def is_not_detected(text: str) -> bool:
    """Perhaps: of the words for a missing value, ND can also be a result."""
    return text.lower().replace(".", "").replace(" ", "") in ("nd", "n/d")


def check_not_measured(text: str, options: ReadOptions) -> None:
    if not is_not_detected(text):
        return
    choices = Choice("not-measured", _("Not measured")), Choice("not-detected", _("Not detected"))
    answer = options.answer_to(
        Question.about("word", "ND", _("What does “ND” stand for?"), choices),
        _("“%(text)s” could mean not determined or not detected.") % {"text": text},
        _("Say which, or write N/A for a point that was not measured."),
    )
    if answer == "not-detected":
        raise _refusal(text)


def _refusal(text: str) -> TextError:
    return TextError(
        _("“%(text)s” is a limit and not a measured value, and limits cannot be evaluated.")
        % {"text": shorten(text)},
        _("Give the measured value, or write N/A and state the limit in words with the method."),
    )
