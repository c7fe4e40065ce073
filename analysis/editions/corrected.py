"""What the corrections made since an edition was issued would change in it. No Django."""

from analysis.editions.content import Content, recipe_of, recomputed
from analysis.engine.corrections import made_since
from analysis.engine.effects import Effect, effects_of


def effects_on(content: Content) -> list[Effect]:
    return effects_of(
        made_since(content["figures"]), recipe_of(content), lambda recipe: recomputed(content, recipe)
    )
