from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from config.site import health, home, language, schedule_import
from config.site.api_schema import OnceOnlyGenerator

_IMPORT_SCHEDULE = "comparisons/<int:comparison_id>/circulation/import/"

pages = [
    path("", home.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("language/", language.choose_language, name="language"),
    path("comparisons/<int:comparison_id>/", home.overview, name="overview"),
    path(_IMPORT_SCHEDULE, schedule_import.import_page, name="import-schedule"),
]
api = [
    path(_IMPORT_SCHEDULE, schedule_import.ImportView.as_view(), name="api-import-schedule"),
    path("schema/", SpectacularAPIView.as_view(generator_class=OnceOnlyGenerator), name="api-schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema"), name="api-docs"),
]
