"""The OpenAPI schema. Anyone may ask for it, and working it out takes seconds, so that is done once."""

from typing import Any

from django.utils import translation
from drf_spectacular.generators import SchemaGenerator

_schema: dict[str, Any] = {}


class OnceOnlyGenerator(SchemaGenerator):
    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        if not _schema:
            with translation.override(None):
                _schema.update(super().get_schema(request, public))
        return _schema
