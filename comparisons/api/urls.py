from django.urls import include, path

from comparisons.api import comparisons, laboratories, protocol

_within = [
    path("", comparisons.ComparisonView.as_view(), name="api-comparison"),
    path("open/", comparisons.OpenView.as_view(), name="api-open"),
    path("seal/", comparisons.SealView.as_view(), name="api-break-seal"),
    path("artefacts/", protocol.ArtefactsView.as_view(), name="api-artefacts"),
    path("artefacts/<int:artefact_id>/", protocol.ArtefactView.as_view(), name="api-artefact"),
    path("artefacts/<int:artefact_id>/points/", protocol.NewPointsView.as_view(), name="api-add-points"),
    path("points/", protocol.PointsView.as_view(), name="api-points"),
    path("points/<int:point_id>/", protocol.PointView.as_view(), name="api-point"),
    path("laboratories/", laboratories.LaboratoriesView.as_view(), name="api-participations"),
    path("laboratories/<int:lab_id>/", laboratories.LaboratoryView.as_view(), name="api-participation"),
    path("laboratories/<int:lab_id>/withdraw/", laboratories.WithdrawView.as_view(), name="api-withdraw"),
    path("laboratories/<int:lab_id>/reinstate/", laboratories.ReinstateView.as_view(), name="api-reinstate"),
    path("laboratories/<int:lab_id>/invitations/", laboratories.InviteView.as_view(), name="api-invite"),
    path("members/", laboratories.MembersView.as_view(), name="api-members"),
    path("members/<int:membership_id>/", laboratories.MemberView.as_view(), name="api-member"),
]
routes = [
    path("comparisons/", comparisons.ComparisonsView.as_view(), name="api-comparisons"),
    path("comparisons/<int:comparison_id>/", include(_within)),
]
