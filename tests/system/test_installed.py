"""An installed copy carries its own templates, styles, charts, translations and examples."""

import re
import subprocess
import sys

import pytest

from tests.support.crowd import caller
from tests.support.site import ROOT, Site


@pytest.mark.processes
def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    installed = tmp_path / "installed"
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
    ]
    subprocess.run([*pip, "--target", installed, ROOT], check=True)
    with Site(tmp_path / "site") as site:
        site.program_folder = installed
        assert site.script("from config.paths import RESOURCES; print(RESOURCES)").startswith(str(installed))
        formats = "from django.utils.formats import get_format; print(get_format('DATE_FORMAT', 'fr'))"
        assert site.script(formats).strip() == "j N Y"
        site.start("demo", "--no-browser")
        client = caller()
        page = client.get(f"{site.url}/accounts/login/", headers={"Accept-Language": "fr"}).text
        assert "Se connecter" in page
        assets = re.findall(r'"(/static/[^"]+)"', page)
        assert len(assets) >= 3
        for asset in [*assets, "/static/vendor/plotly/plotly-cartesian.min.js"]:
            assert client.get(site.url + asset).status_code == 200, asset
