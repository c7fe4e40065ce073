from django.urls import URLPattern, URLResolver, include, path

from accounts.views import invitation

pages: list[URLPattern | URLResolver] = [
    path("accounts/", include("allauth.urls")),
    path("invitations/<slug:secret>/", invitation.invitation, name="invitation"),
]
api: list[URLPattern] = []
