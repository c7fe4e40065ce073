from django.core.files.uploadedfile import SimpleUploadedFile

from analysis.tasks import recompute


def test_a_comparison_can_be_run_through_the_api(world):
    api = world.api("pilot")

    def send(path, data=None, status=201, method="post"):
        response = getattr(api, method)(f"/api/v1/comparisons/{path}", data, "application/json")
        assert response.status_code == status, response.text
        return response.json()

    pk = send("", {"identifier": "API-K1", "title": "By script", "pilot_lab": "PILOT"})["id"]
    artefact = send(f"{pk}/artefacts/", {"name": "Weight"})["id"]
    point = {"point": "1 kg", "unit": "mg", "nominal": "1", "nominal_unit": "kg", "deviation": True}
    send(f"{pk}/artefacts/{artefact}/points/", {"points": [point]})
    lab = send(f"{pk}/laboratories/", {"acronym": "ALPHA"})["id"]
    link = send(
        f"{pk}/laboratories/{lab}/invitations/",
        {"email": "participant@example.org", "roles": ["participant"]},
    )
    world.client("participant").post(link["link"])
    assert send(f"{pk}/open/", status=200)["stage"] == "measuring"
    for person, line in (("pilot", "0.10,0.06"), ("participant", "0.20,0.08")):
        file = SimpleUploadedFile("r.csv", f"point,value,uncertainty,k,unit\n1 kg,{line},2,mg\n".encode())
        assert (
            world.api(person).post(f"/api/v1/comparisons/{pk}/submissions/", {"file": file}).status_code
            == 201
        )
    assert send(f"{pk}/evaluation/", status=200, method="get")["stale"] is True
    recompute(pk)
    evaluation = send(f"{pk}/evaluation/", status=200, method="get")
    # By hand: weights 16/25 and 9/25, and u = 0.03 · 0.04 / 0.05.
    figures = evaluation["points"][0]
    assert (round(figures["reference"], 12), round(figures["u_reference"], 12)) == (0.136, 0.024)
    assert evaluation["stale"] is False


def test_lists_are_paged_and_hold_only_the_callers_comparisons(world):
    listed = world.api("participant").get("/api/v1/comparisons/").json()
    assert listed["next"] is None
    assert [(each["id"], each["identifier"], each["stage"]) for each in listed["results"]] == [
        (world.id, "TEST-K1", "measuring")
    ]


def test_bad_input_lists_every_problem_and_stores_nothing(world):
    points = [{"point": "30", "nominal": "thirty"}, {"point": "40"}, {"point": "10"}]
    address = f"/api/v1/comparisons/{world.id}/artefacts/{world.artefact.pk}/points/"
    response = world.api("pilot").post(address, {"points": points}, "application/json")
    assert response.status_code == 400
    assert [problem["cause"][:4] for problem in response.json()["problems"]] == ["“30”", "“10”"]
    assert world.artefact.points.count() == 2
