from django.urls import include, path

from analysis import api as views_api
from analysis.views import check, dashboard, recipe, studies

_pages = [
    path("", dashboard.dashboard, name="dashboard"),
    path("recompute/", dashboard.recompute, name="recompute"),
    path("points/<int:point_id>/", dashboard.point, name="point"),
    path("points/<int:point_id>/pairs/", studies.pairs, name="pairs"),
    path("points/<int:point_id>/methods/", studies.point_methods, name="point-methods"),
    path("methods/", studies.methods, name="methods"),
    path("recipe/", recipe.recipe, name="recipe"),
    path("recipe/method/", recipe.method, name="recipe-method"),
    path("recipe/text/", recipe.text, name="recipe-text"),
    path("recipe/<slug:table>/new/", recipe.entry, name="recipe-new-entry"),
    path("recipe/<slug:table>/<int:index>/", recipe.entry, name="recipe-entry"),
]
_api = [
    path("recipe/", views_api.RecipeView.as_view(), name="api-recipe"),
    path("recipe/trial/", views_api.TrialView.as_view(), name="api-recipe-trial"),
    path("evaluation/status/", views_api.StatusView.as_view(), name="api-evaluation-status"),
    path("evaluation/recompute/", views_api.RecomputeView.as_view(), name="api-recompute"),
    path("points/<int:point_id>/bilateral/", views_api.PairsView.as_view(), name="api-bilateral"),
    path("points/<int:point_id>/methods/", views_api.MethodsView.as_view(), name="api-methods"),
]
pages = [
    path("check/", check.check, name="check"),
    path("comparisons/<int:comparison_id>/evaluation/", include(_pages)),
]
api = [
    path("check/", views_api.CheckView.as_view(), name="api-check"),
    path("comparisons/<int:comparison_id>/", include(_api)),
]
