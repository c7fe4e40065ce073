"""What the editor's script asks for, as JSON. Programs use the API, which takes Markdown."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.editions import proofs
from analysis.editions.actions import pictures, writing
from analysis.editions.changes import pieces_between
from analysis.editions.documents import document_named, document_with
from analysis.editions.models import Text
from analysis.reports.document.latex import read_latex, unread_in
from analysis.reports.document.mathml import as_mathml
from analysis.writing.editor import NotATreeError, for_editor, from_editor
from analysis.writing.live import Code, LiveError, Place
from analysis.writing.values import at_place
from analysis.writing.words import as_words
from comparisons.access import Access, Right
from comparisons.scoping import requires


def _answers_in_json(view: Callable[..., JsonResponse]) -> Callable[..., JsonResponse]:
    @wraps(view)
    def answering(request: HttpRequest, access: Access, **arguments: Any) -> JsonResponse:
        try:
            return view(request, access, **arguments)
        except ValidationError as refusal:
            problem = " ".join(refusal.messages)
        except LiveError as error:
            problem = str(error)
        except NotATreeError:
            problem = _(
                "The server could not read this. Undo your last change, or copy your text and reload."
            )
        return JsonResponse({"problem": problem}, status=400)

    return answering


def _sent(request: HttpRequest, **kinds: type) -> list[Any]:
    try:
        data = json.loads(request.body)
        values = [data[name] for name in kinds]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise NotATreeError from None
    if not all(map(isinstance, values, kinds.values())):
        raise NotATreeError
    return values


def as_stored(text: Text) -> dict[str, Any]:
    return {"tree": for_editor(text.tree), "revision": text.revision}


def typeset(latex: str) -> dict[str, str]:
    formula = read_latex(latex)
    remark = ""
    if formula.kind == "unread":
        remark = _(
            "Something is unfinished, such as a { without its }. This would be printed as it is typed."
        )
    elif unread := list(unread_in(formula)):
        remark = _("%(commands)s would be printed as it is typed.") % {"commands": ", ".join(unread)}
    return {"html": as_mathml(formula), "remark": remark}


@requires(Right.PILOT)
@_answers_in_json
def section(request: HttpRequest, access: Access, section: str) -> JsonResponse:
    if document_with(section) is None:
        raise Http404(_("The report has no such section."))
    if request.method != "POST":
        return JsonResponse(as_stored(writing.text_of(access.comparison, section)))
    sent, revision = _sent(request, tree=dict, revision=int)
    tree = from_editor(sent)
    try:
        saved = writing.save_tree(access=access, section=section, tree=tree, based_on=revision)
    except ValidationError as refusal:
        if getattr(refusal, "code", "") != "changed":
            raise
        theirs = writing.text_of(access.comparison, section)
        pieces = pieces_between(as_words(tree), as_words(theirs.tree))
        html = render_to_string("editions/pieces.html", {"pieces": pieces})
        return JsonResponse(as_stored(theirs) | {"html": html}, status=409)
    return JsonResponse({"revision": saved.revision})


@requires(Right.PILOT)
def proof(request: HttpRequest, access: Access, document: str) -> JsonResponse:
    revisions = dict(access.comparison.texts.values_list("section", "revision"))
    return JsonResponse(proofs.for_page(document_named(document).proof(access)) | {"revisions": revisions})


@requires(Right.PILOT)
@_answers_in_json
def figure(request: HttpRequest, access: Access, document: str) -> JsonResponse:
    place = Place(*(request.GET.get(name, "") for name in Place._fields))
    code = at_place(Code.read(request.GET.get("quantity", "count: results")), place)
    return JsonResponse({"code": str(code), "shown": document_named(document).proof(access).value_of(code)})


@requires(Right.PILOT)
@require_POST
@_answers_in_json
def equation(request: HttpRequest, access: Access) -> JsonResponse:
    return JsonResponse(typeset(*_sent(request, latex=str)))


@requires(Right.PILOT)
@require_POST
@_answers_in_json
def upload_picture(request: HttpRequest, access: Access) -> JsonResponse:
    if "file" not in request.FILES:
        raise ValidationError(_("Choose a file."))
    picture = pictures.add_picture(access=access, upload=request.FILES.getlist("file")[0])
    if request.POST.get("cleared"):
        picture = pictures.clear_picture(access=access, picture=picture, cleared=True)
    return JsonResponse({"sha256": picture.sha256, "cleared": picture.cleared})


@requires(Right.PILOT)
@require_POST
@_answers_in_json
def clear_picture(request: HttpRequest, access: Access, sha256: str) -> JsonResponse:
    picture = get_object_or_404(access.comparison.pictures, sha256=sha256)
    pictures.clear_picture(access=access, picture=picture, cleared=_sent(request, cleared=bool)[0])
    return JsonResponse({"cleared": cleared_pictures(access)})


def cleared_pictures(access: Access) -> list[str]:
    return list(access.comparison.pictures.filter(cleared=True).values_list("sha256", flat=True))
