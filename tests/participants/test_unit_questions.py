"""A unit with two meanings is answered on the site and in the API. 400 thou are 10.16 mm."""

from tests.participants.pages import Page, upload

TABLE = "point,value,unit,uncertainty,k\n10,400,mils,4,2\n"


def test_the_site_asks_and_uses_the_answer(empty_world):
    asked = Page.of(empty_world, "participant", "upload-results").send(file=upload(TABLE))
    [key] = [name for name, text in asked.fields.items() if text == "unit:mils"]
    review = asked.send({key.removeprefix("key-"): "thou"})
    assert ">10.16" in review.text and "400 mils" in review.text


def test_the_api_asks_and_uses_the_answer(empty_world):
    api, address = empty_world.api("participant"), f"/api/v1/comparisons/{empty_world.id}/submissions/"
    request = {"rows": [{"point": "10", "value": "400", "uncertainty": "4", "k": "2", "unit": "mils"}]}
    refusal = api.post(address, request, content_type="application/json")
    assert refusal.status_code == 400 and "unit:mils" in refusal.text
    api.post(address, request | {"answers": {"unit:mils": "thou"}}, content_type="application/json")
    assert float(empty_world.labs["ALPHA"].submissions.get().results.get().value) == 10.16
