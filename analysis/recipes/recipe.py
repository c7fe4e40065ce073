"""The recipe: how a comparison is evaluated."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, cast

from analysis.recipes.estimators import DEFAULT_ESTIMATOR, ESTIMATOR, Estimator
from analysis.recipes.keys import KEY, KEYS, Settings, Value
from analysis.recipes.tables import TABLES, Claim, Correct, Correlation, Exclude, Link, Loop, Override

FORMAT = 1
_DEFAULTS = {estimator: {key.name: key.default_for(estimator) for key in KEYS} for estimator in ESTIMATOR}


@dataclass(frozen=True, kw_only=True)
class Recipe:
    """Made by `parse_recipe`; `Recipe()` is the default. `values` holds only the keys that were given."""

    values: Mapping[str, Value] = field(default_factory=dict)
    override: tuple[Override, ...] = ()
    exclude: tuple[Exclude, ...] = ()
    correct: tuple[Correct, ...] = ()
    correlation: tuple[Correlation, ...] = ()
    loop: tuple[Loop, ...] = ()
    link: tuple[Link, ...] = ()
    cmc: tuple[Claim, ...] = ()
    # Switched off, to compute as an earlier release did. Never read or written: see engine/corrections.py.
    uncorrected: frozenset[str] = frozenset()

    def to_data(self) -> dict[str, Any]:
        """The shape of the TOML file, fit for JSON and for `parse_recipe`."""
        tables = {name: _data(getattr(self, name)) for name in TABLES if getattr(self, name)}
        return {"format": FORMAT, **self.values, **tables}

    def settings_for(self, artefact: str, point: str) -> Settings:
        """Every key at one point. Later overrides win. Labels must be exact: see `check_names`."""
        given = dict(self.values)
        for override in self.override:
            if override.covers(artefact, point):
                _apply(given, override.values)
        estimator = str(given.get("estimator", DEFAULT_ESTIMATOR))
        return cast(Settings, _DEFAULTS[estimator] | given)

    @property
    def is_slow(self) -> bool:
        """Whether any point needs simulation or quadrature."""
        bootstraps = any(layer.get("reference_uncertainty") == "bootstrap" for layer in self._layers())
        return bootstraps or any(estimator.is_slow for estimator in self._named_estimators())

    @property
    def lacks_assigned_value(self) -> bool:
        """Whether it calls for an assigned value, and nowhere says which."""
        assigns = any(not estimator.is_consensus for estimator in self._named_estimators())
        gives = any("assigned_value" in layer or "reference_lab" in layer for layer in self._layers())
        return assigns and not gives

    @property
    def lacks_drift(self) -> bool:
        """Whether it says where the drift comes from, and nowhere calls for one."""
        says = any(layer.get("drift_from") == "all" for layer in self._layers())
        return says and not any(layer.get("stability") == "linear-drift" for layer in self._layers())

    def _layers(self) -> list[Mapping[str, Value]]:
        return [self.values, *(override.values for override in self.override)]

    def _named_estimators(self) -> list[Estimator]:
        return [ESTIMATOR[str(layer["estimator"])] for layer in self._layers() if "estimator" in layer]


def _apply(given: dict[str, Value], values: Mapping[str, Value]) -> None:
    if "estimator" in values:
        # Keys meant for the estimator that is being replaced are not inherited.
        for name in [name for name in given if not KEY[name].allows(given[name], str(values["estimator"]))]:
            del given[name]
    if "assigned_value" in values:
        given.pop("reference_lab", None)
    elif "reference_lab" in values:
        given.pop("assigned_value", None)
        given.pop("assigned_uncertainty", None)
    given.update(values)


def _data(item: Any) -> Any:
    if isinstance(item, tuple):
        return [_data(each) for each in item]
    if not is_dataclass(item):
        return item
    data = {f.name: _data(getattr(item, f.name)) for f in fields(item) if getattr(item, f.name) != f.default}
    values = data.pop("values", {})
    return {name: each for name, each in data.items() if each != {}} | dict(values)
