"""A person's own notices, which are there whether or not they could be mailed."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from rest_framework import serializers
from rest_framework.generics import ListAPIView

from accounts.models import Notice


@never_cache
@login_required
def notices(request: HttpRequest) -> HttpResponse:
    """Showing a notice marks it as read."""
    page = Paginator(Notice.objects.filter(user=request.user.pk), 30).get_page(request.GET.get("page"))
    unread = [notice.pk for notice in page if not notice.read_at]
    Notice.objects.filter(pk__in=unread).update(read_at=timezone.now())
    return render(request, "accounts/notices.html", {"page": page})


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    class Meta:
        model = Notice
        fields = ("id", "subject", "body", "link", "created_at", "read_at", "sent_at")


class NoticesView(ListAPIView[Any]):
    """The caller's notices, newest first."""

    serializer_class = NoticeSerializer

    def get_queryset(self) -> QuerySet[Notice]:
        return Notice.objects.filter(user=self.request.user.pk or 0)
