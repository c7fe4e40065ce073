from django.urls import include, path

from comparisons.api.urls import routes
from comparisons.views import comparison, laboratories, protocol

_within = [
    path("settings/", comparison.settings, name="settings"),
    path("open/", comparison.start_measuring, name="start-measuring"),
    path("seal/", comparison.break_seal, name="break-seal"),
    path("protocol/", protocol.protocol, name="protocol"),
    path("protocol/artefacts/new/", protocol.new_artefact, name="new-artefact"),
    path("protocol/artefacts/<int:artefact_id>/", protocol.edit_artefact, name="edit-artefact"),
    path("protocol/artefacts/<int:artefact_id>/points/", protocol.add_points, name="add-points"),
    path("protocol/artefacts/<int:artefact_id>/remove/", protocol.remove_artefact, name="remove-artefact"),
    path("protocol/points/<int:point_id>/", protocol.edit_point, name="edit-point"),
    path("protocol/points/<int:point_id>/remove/", protocol.remove_point, name="remove-point"),
    path("laboratories/", laboratories.laboratories, name="laboratories"),
    path("laboratories/new/", laboratories.new_laboratory, name="new-laboratory"),
    path("laboratories/<int:lab_id>/", laboratories.edit_laboratory, name="edit-laboratory"),
    path("laboratories/<int:lab_id>/withdraw/", laboratories.withdraw, name="withdraw"),
    path("laboratories/<int:lab_id>/reinstate/", laboratories.reinstate, name="reinstate"),
    path("laboratories/<int:lab_id>/invite/", laboratories.invite, name="invite"),
    path("laboratories/people/<int:membership_id>/remove/", laboratories.remove_member, name="remove-member"),
]
pages = [
    path("comparisons/new/", comparison.new_comparison, name="new-comparison"),
    path("comparisons/<int:comparison_id>/", include(_within)),
]
api = routes
