from django.urls import include, path

from participants.api import views as api_views
from participants.views import details, grid, history, rechecks, review, upload

_of_lab = [
    path("", history.revisions, name="revisions"),
    path("enter/", grid.enter_results, name="enter-results"),
    path("upload/", upload.upload_results, name="upload-results"),
    path("template.xlsx", upload.results_template, name="results-template"),
    path("details/", details.result_details, name="result-details"),
    path("budgets/<int:point_id>/", details.result_budget, name="result-budget"),
    path("review/", review.review_results, name="review-results"),
    path("confirm/", rechecks.recheck_results, name="recheck-results"),
    path("discard/", review.discard, name="discard-draft"),
    path("revisions/<int:revision>/", history.receipt, name="receipt"),
    path("revisions/<int:revision>.csv", history.revision_csv, name="revision-csv"),
    path("attachments/<int:attachment_id>/", history.attachment, name="attachment"),
]
pages = [
    path("comparisons/import-results/", upload.import_table, name="import-results"),
    path("comparisons/<int:comparison_id>/results/", history.results, name="results"),
    path("comparisons/<int:comparison_id>/results/<int:lab_id>/", include(_of_lab)),
]

_within = [
    path("submissions/", api_views.SubmissionsView.as_view(), name="api-submissions"),
    path("submissions/template.xlsx", api_views.TemplateView.as_view(), name="api-results-template"),
    path("submissions/progress/", api_views.ProgressView.as_view(), name="api-progress"),
    path("submissions/rechecks/", api_views.RechecksView.as_view(), name="api-rechecks"),
    path("submissions/<int:submission_id>/", api_views.SubmissionView.as_view(), name="api-submission"),
    path(
        "submissions/<int:submission_id>/attachments/<int:attachment_id>/",
        api_views.AttachmentView.as_view(),
        name="api-attachment",
    ),
]
api = [
    path("comparisons/import-results/", api_views.ImportView.as_view(), name="api-import-results"),
    path("comparisons/<int:comparison_id>/", include(_within)),
]
