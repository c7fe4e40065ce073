"""Every form on the site renders as Bootstrap 5 with a plain `{{ form }}`."""

from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting


class BootstrapField(forms.BoundField):
    @property
    def is_checkbox(self) -> bool:
        return isinstance(self.field.widget, forms.CheckboxInput)

    def build_widget_attrs(self, attrs: dict[str, Any], widget: forms.Widget | None = None) -> dict[str, Any]:
        attrs = super().build_widget_attrs(attrs, widget)
        widget = widget or self.field.widget
        if isinstance(widget, forms.RadioSelect) or widget.is_hidden:
            return attrs  # Django would put the class on the whole list as well as on its inputs
        style = "form-select" if isinstance(widget, forms.Select) else "form-control"
        classes = [widget.attrs.get("class", ""), "form-check-input" if self.is_checkbox else style]
        return attrs | {"class": " ".join([*classes, "is-invalid" if self.errors else ""]).strip()}


class BootstrapRenderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = BootstrapField


class DateInput(forms.DateInput):
    """The browser's own date picker, which always sends ISO dates."""

    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")
