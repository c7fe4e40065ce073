import pytest
from django.urls import reverse

from tests.support.world import World

pytestmark = pytest.mark.django_db


def page(world, person, name, *arguments):
    return world.client(person).get(reverse(name, args=[world.id, *arguments])).text


@pytest.mark.parametrize("tab", ["protocol", "laboratories", "circulation", "editions", "history"])
def test_each_tab_shows_the_persons_own_next_step(empty_world, tab):
    empty_world.submit("rival", "BETA")
    assert "Next step:" in page(empty_world, "participant", tab)
    assert "Next step:" not in page(empty_world, "rival", tab)


def test_a_sealed_pilot_is_led_to_the_recipe():
    world = World.measuring(sealed=True)
    recipe = reverse("recipe", args=[world.id])
    assert f'href="{recipe}"' in page(world, "pilot", "dashboard")
    assert world.client("pilot").get(recipe).status_code == 200


def test_no_role_is_ticked_beforehand_for_a_body_that_does_not_measure(empty_world):
    def ticked(lab):
        address = reverse("invite", args=[empty_world.id, empty_world.labs[lab].pk])
        return empty_world.client("pilot").get(address).context["form"]["roles"].value()

    assert (ticked("GAMMA"), ticked("BOARD")) == (["participant"], [])
