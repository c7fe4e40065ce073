from django.urls import URLPattern, URLResolver, include, path

from analysis.editions.api import amendments as amendments_api
from analysis.editions.api import editions as editions_api
from analysis.editions.api import options as options_api
from analysis.editions.api import review as review_api
from analysis.editions.api import writing as writing_api
from analysis.editions.views import amendments, edition, issuing, options, overview, review, writing

_edition = [
    path("", edition.edition, name="edition"),
    path("points/<int:number>/", edition.point, name="edition-point"),
    path("changes/", edition.changes, name="edition-changes"),
    path("comments/", review.comments, name="comments"),
    path("comments/<int:comment_id>/", review.reply, name="discussion"),
    path("answer/", review.respond, name="respond"),
    path("answer/<int:lab_id>/", review.respond, name="record-response"),
    path("deadline/", review.deadline, name="review-deadline"),
    path("remind/", review.remind, name="review-remind"),
]
_amendment = [
    path("", amendments.amendment, name="amendment"),
    path("answer/", amendments.agree, name="agree"),
    path("answer/<int:lab_id>/", amendments.agree, name="record-agreement"),
    path("adopt/", amendments.adopt, name="adopt-amendment"),
    path("drop/", amendments.drop, name="drop-amendment"),
]
_report: list[URLPattern | URLResolver] = [
    path("", overview.editions, name="editions"),
    path("checklist/", issuing.checklist, name="checklist"),
    path("checks/invite/<int:lab_id>/", issuing.invite_check, name="invite-check"),
    path("checks/<int:check_id>/", issuing.anomaly_check, name="anomaly-check"),
    path("issue/<slug:stage>/", issuing.issue, name="issue-edition"),
    path("publish/", issuing.publish, {"public": True}, name="publish"),
    path("unpublish/", issuing.publish, {"public": False}, name="unpublish"),
    path("texts/<slug:section>/", writing.edit_text, name="edit-text"),
    path("options/", options.options, name="report-options"),
    path("parts/new/", writing.edit_part, name="new-part"),
    path("parts/<int:part_id>/", writing.edit_part, name="edit-part"),
    path("parts/<int:part_id>/remove/", writing.remove_part, name="remove-part"),
    path("amendments/new/", amendments.propose, name="propose-amendment"),
    path("amendments/<int:number>/", include(_amendment)),
    path("editions/<str:name>/", include(_edition)),
]
pages = [
    path("comparisons/<int:comparison_id>/report/", include(_report)),
    path("comparisons/<int:comparison_id>/history/", overview.history, name="history"),
    path("public/<int:comparison_id>/", edition.public, name="public-edition"),
    path("public/<int:comparison_id>/points/<int:number>/", edition.public_point, name="public-point"),
]

_edition_api = [
    path("", editions_api.EditionView.as_view(), name="api-edition"),
    path("changes/", editions_api.ChangesView.as_view(), name="api-edition-changes"),
    path("comments/", review_api.CommentsView.as_view(), name="api-comments"),
    path("responses/", review_api.ResponsesView.as_view(), name="api-responses"),
    path("deadline/", review_api.DeadlineView.as_view(), name="api-review-deadline"),
    path("reminders/", review_api.RemindersView.as_view(), name="api-review-remind"),
]
_amendment_api = [
    path("", amendments_api.AmendmentView.as_view(), name="api-amendment"),
    path("agreements/", amendments_api.AgreementsView.as_view(), name="api-agreements"),
    path("adopt/", amendments_api.AdoptView.as_view(), name="api-adopt-amendment"),
    path("drop/", amendments_api.DropView.as_view(), name="api-drop-amendment"),
]
_within: list[URLPattern | URLResolver] = [
    path("evaluation/", editions_api.EvaluationView.as_view(), name="api-evaluation"),
    path("checklist/", editions_api.ChecklistView.as_view(), name="api-checklist"),
    path("anomaly-checks/", review_api.ChecksView.as_view(), name="api-anomaly-checks"),
    path(
        "anomaly-checks/<int:check_id>/answer/", review_api.CheckAnswerView.as_view(), name="api-answer-check"
    ),
    path("editions/", editions_api.EditionsView.as_view(), name="api-editions"),
    path("editions/<str:name>/", include(_edition_api)),
    path("amendments/", amendments_api.AmendmentsView.as_view(), name="api-amendments"),
    path("amendments/<int:number>/", include(_amendment_api)),
    path("texts/", writing_api.TextsView.as_view(), name="api-texts"),
    path("texts/<slug:section>/", writing_api.TextView.as_view(), name="api-text"),
    path("report-options/", options_api.OptionsView.as_view(), name="api-report-options"),
    path("parts/", writing_api.PartsView.as_view(), name="api-parts"),
    path("parts/<int:part_id>/", writing_api.PartView.as_view(), name="api-part"),
    path("publication/", editions_api.PublicationView.as_view(), name="api-publication"),
    path("history/", editions_api.HistoryView.as_view(), name="api-history"),
]
api = [
    path("comparisons/<int:comparison_id>/", include(_within)),
    path("public/<int:comparison_id>/", editions_api.PublicEditionView.as_view(), name="api-public-edition"),
]
