"""The words in which each app states who may use its routes. Written from the rules, not from the code.

Each module of this package named in `APPS` has `ROUTES`, by URL name, and may have `prepare(world)`,
which adds the objects that its routes need.
"""

from collections.abc import Callable
from dataclasses import dataclass

APPS = (
    "site",
    "accounts",
    "comparisons",
    "circulation",
    "participants",
    "analysis",
    "protocol",  # issued before the editions are
    "editions",
    "writing",
    "reports",
)

# `world.scene` is one of these. While "sealed" the pilot has not submitted. "coded" is a Final under codes.
SCENES = ("sealed", "measuring", "draft-a", "draft-b", "final", "coded")

PILOT = frozenset({"pilot"})
COORDINATOR = frozenset({"coordinator"})
ALPHA = frozenset({"participant", "colleague"})
PARTICIPANTS = ALPHA | {"rival"}
MEMBERS = PILOT | COORDINATOR | PARTICIPANTS | {"reviewer"}
SIGNED_IN = MEMBERS | {"outsider", "administrator"}
ANYONE = SIGNED_IN | {"anonymous"}
NOBODY = frozenset()

People = frozenset[str] | Callable[..., frozenset[str]]


def unsealed_pilot(world):
    return NOBODY if world.scene == "sealed" else PILOT


@dataclass(frozen=True)
class Route:
    who: People  # may GET it; a function is given the world
    args: Callable[..., dict] | None = None  # from the world; `comparison_id` is filled in
    changes: People | None = None  # may POST, PUT, PATCH or DELETE, if not the same people
    hidden: bool = False  # it names an object that a refused member must not learn of, so 404 is right too
    absent: tuple[str, ...] = ()  # scenes in which its object does not exist
