"""PilotLab for scripts and notebooks, and the `pilotlab` command. Evaluating loads no Django.

>>> import pilotlab
>>> evaluation = pilotlab.evaluate("results.csv", "recipe.toml", k=2)
>>> evaluation["points"][0]["reference"]
"""

import importlib.util
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from common.problems import InputError

__all__ = ["InputError", "evaluate", "main"]

_HOME = Path(__file__).resolve().parent
# A user's own files may have these names too, so nothing is imported from them before that is checked.
_FOR_EVALUATING = ("analysis", "common", "config", "participants")
_FOR_THE_SITE = ("accounts", "comparisons")


def evaluate(
    results: str | os.PathLike[str], recipe: str | os.PathLike[str] | None = None, **options: Any
) -> dict[str, Any]:
    """The dictionary that `pilotlab evaluate RESULTS --recipe RECIPE --format json` prints.

    The options are the command's: `k=2`, `date_order="dmy"`, `column={"Messwert": "value"}`,
    `answer={"row:4": "ignore"}`, `bilateral=True`. Bad input raises `InputError`, whose `problems` each have
    a place, cause and remedy, and whose `questions` say what only you can settle.
    Notes on how the file was read go to the logger "pilotlab".
    """
    _require_own(_FOR_EVALUATING)
    from config.commands.calling import evaluation_of

    return evaluation_of(results, recipe, options)


def main(argv: list[str] | None = None) -> int:
    """Runs the command, and returns its exit status."""
    try:
        _require_own(_FOR_EVALUATING + _FOR_THE_SITE)
    except ImportError as collision:
        print(collision, file=sys.stderr)
        return 2
    from config import cli

    return cli.main(argv)


def __getattr__(name: str) -> Any:
    if name == "InputError":
        _require_own(_FOR_EVALUATING)
        from common.problems import InputError

        return InputError
    if name == "__version__":
        from importlib.metadata import version

        return version("pilotlab")
    raise AttributeError(f"module 'pilotlab' has no attribute {name!r}")


def _require_own(packages: tuple[str, ...]) -> None:
    for name in packages:
        found = _origin(name)
        if found and Path(found).resolve().parent != _HOME / name:
            raise ImportError(
                f"PilotLab has a package called '{name}', but Python finds {found} under that name. "
                "Rename that file or folder, or work in another folder, and start Python again. "
                "The command is safe from this in an environment of its own, as pipx or `uv tool` makes."
            )


def _origin(name: str) -> str | None:
    """The file that `import name` gives, without running it."""
    if name in sys.modules:
        return getattr(sys.modules[name], "__file__", None) or repr(sys.modules[name])
    spec = importlib.util.find_spec(name)
    return spec.origin if spec else None


if __name__ == "__main__":
    # `python -m` searches the current folder first, and the command needs no code from there.
    if not sys.flags.safe_path and Path(sys.path[0]).resolve() != _HOME:
        del sys.path[0]
    sys.exit(main())
