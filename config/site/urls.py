from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from config.site import health, home, language
from config.site.api_schema import OnceOnlyGenerator

pages = [
    path("", home.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("language/", language.choose_language, name="language"),
    path("comparisons/<int:comparison_id>/", home.overview, name="overview"),
]
api = [
    path("schema/", SpectacularAPIView.as_view(generator_class=OnceOnlyGenerator), name="api-schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema"), name="api-docs"),
]
