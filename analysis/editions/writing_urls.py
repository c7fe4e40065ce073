from django.urls import URLPattern, URLResolver, include, path

from analysis.editions.api import front_matter as front_matter_api
from analysis.editions.api import pictures as pictures_api
from analysis.editions.views import editor, front_matter, pictures, texts

_ARTEFACT = "protocol/artefacts/<int:artefact_id>/"

_editor = [
    path("sections/<slug:section>/", editor.section, name="editor-section"),
    path("equation/", editor.equation, name="editor-equation"),
    path("pictures/", editor.upload_picture, name="editor-upload"),
    path("pictures/<slug:sha256>/", pictures.own_picture, name="own-picture"),
    path("pictures/<slug:sha256>/clear/", editor.clear_picture, name="editor-clear"),
    path("<slug:document>/proof/", editor.proof, name="editor-proof"),
    path("<slug:document>/figure/", editor.figure, name="editor-figure"),
]
_within: list[URLPattern | URLResolver] = [
    path("writing/", include(_editor)),
    path("report/front-matter/", front_matter.front_matter, name="front-matter"),
    path(f"{_ARTEFACT}picture/", front_matter.illustration, name="edit-illustration"),
    path(f"{_ARTEFACT}picture/file/", front_matter.artefact_picture, name="artefact-picture"),
    path("report/texts/", texts.texts, name="texts"),
    path(
        "report/editions/<str:name>/pictures/<slug:sha256>/", pictures.edition_picture, name="edition-picture"
    ),
]
pages = [
    path("comparisons/<int:comparison_id>/", include(_within)),
    path(
        "public/<int:comparison_id>/pictures/<slug:sha256>/", pictures.public_picture, name="public-picture"
    ),
]
_pictures = [
    path("", pictures_api.PicturesView.as_view(), name="api-pictures"),
    path("<slug:sha256>/", pictures_api.PictureView.as_view(), name="api-picture"),
]
api = [
    path("comparisons/<int:comparison_id>/pictures/", include(_pictures)),
    path(
        "comparisons/<int:comparison_id>/front-matter/",
        front_matter_api.CoverView.as_view(),
        name="api-front-matter",
    ),
    path(
        "comparisons/<int:comparison_id>/artefacts/<int:artefact_id>/picture/",
        front_matter_api.IllustrationView.as_view(),
        name="api-illustration",
    ),
]
