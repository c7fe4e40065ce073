"""Reading a set's results and writing its expected figures, for the Python scripts."""

import csv
import tomllib
from collections.abc import Callable, Iterable
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path
from typing import Any

# Far below any printed digit, and well above a solver's own error.
CLOSE = 1e-6

Row = dict[str, str]
Figure = tuple[str, str, float | Decimal | str, float | None]  # lab, quantity, expected, tolerance


def standard_uncertainty(row: Row) -> float:
    return float(row["uncertainty"]) / float(row["k"])


def read_recipe(folder: str, name: str) -> dict[str, Any]:
    return tomllib.loads(Path(folder, f"{name}.toml").read_text(encoding="utf-8"))


def write_expected(
    folder: str, name: str, package: str, figures_of: Callable[[list[Row]], Iterable[Figure]]
) -> None:
    """Writes FOLDER/expected/NAME.PACKAGE.csv from what `figures_of` gives for each point's rows."""
    points: dict[tuple[str, str], list[Row]] = {}
    for row in csv.DictReader(Path(folder, "results.csv").read_text(encoding="utf-8").splitlines()):
        points.setdefault((row["artefact"], row["point"]), []).append(row)
    peer = f"{package} {version(package)}"
    path = Path(folder, "expected", f"{name}.{package.lower()}.csv")
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["artefact", "point", "lab", "quantity", "expected", "tolerance", "peer"])
        for point, rows in points.items():
            for lab, quantity, expected, tolerance in figures_of(rows):
                if tolerance is None:
                    table.writerow([*point, lab, quantity, expected, "", peer])
                else:
                    # A Decimal keeps every digit of a large offset.
                    text = str(expected) if isinstance(expected, Decimal) else f"{expected:.12g}"
                    table.writerow([*point, lab, quantity, text, f"{tolerance:.3g}", peer])
