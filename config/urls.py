"""Each app lists its `pages` and its `api` routes."""

from django.urls import include, path

from accounts import urls as accounts
from analysis import urls as analysis
from analysis.editions import urls as editions
from analysis.editions import writing_urls as writing
from analysis.protocol import urls as protocol
from analysis.reports import urls as reports
from comparisons import urls as comparisons
from comparisons.circulation import urls as circulation
from config.site import urls as site
from participants import urls as participants

APPS = (
    site,
    accounts,
    comparisons,
    circulation,
    participants,
    analysis,
    editions,
    writing,
    protocol,
    reports,
)

urlpatterns = [
    *(route for app in APPS for route in app.pages),
    path("api/v1/", include([route for app in APPS for route in app.api])),
]

handler403 = "config.site.errors.forbidden"
handler404 = "config.site.errors.not_found"
handler500 = "config.site.errors.server_error"
