"""How a page or an API view gets the caller's access to the comparison in its address."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.cache import never_cache
from rest_framework.generics import GenericAPIView

from common.web.versions import holding
from comparisons.access import Access, Right, access_to
from comparisons.models import Comparison

View = Callable[..., HttpResponseBase]


def requires(right: Right) -> Callable[[View], View]:
    """Calls `view(request, access, …)` in place of `view(request, comparison_id, …)`."""

    def decorate(view: View) -> View:
        @never_cache
        @login_required
        @wraps(view)
        def scoped(request: HttpRequest, comparison_id: int, **kwargs: Any) -> HttpResponseBase:
            access = access_to(request.user, comparison_id)
            # Set before the check, so that the 403 page too shows the comparison's navigation.
            request.access = access  # type: ignore[attr-defined]
            access.require(right)
            return view(request, access, **kwargs)

        return scoped

    return decorate


def edits(right: Right) -> Callable[[View], View]:
    """The same for a view that calls `edit_page`. A POST reads and saves under the comparison's lock."""

    def decorate(view: View) -> View:
        @requires(right)
        @wraps(view)
        def locked(request: HttpRequest, access: Access, **kwargs: Any) -> HttpResponseBase:
            with holding(request, Comparison.objects.filter(pk=access.comparison.pk)):
                if request.method == "POST":
                    access = access_to(request.user, access.comparison.pk, right)
                return view(request, access, **kwargs)

        return locked

    return decorate


class ComparisonAPIView(GenericAPIView[Any]):
    """Checks `right` before anything is parsed. `right_to_change` replaces it for all but GET."""

    right = Right.SEE_PROTOCOL
    right_to_change: Right | None = None
    access: Access

    def check_permissions(self, request: Any) -> None:
        super().check_permissions(request)
        reads = request.method in ("GET", "HEAD", "OPTIONS")
        right = self.right if reads else self.right_to_change or self.right
        self.access = access_to(request.user, self.kwargs["comparison_id"], right)
