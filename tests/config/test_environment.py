import pytest

from config import environment
from config.refusal import Refusal


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PILOTLAB_URL", "pilotlab.example.org"),
        ("PILOTLAB_URL", "https://example.org/pilotlab"),
        ("PILOTLAB_URL", "https://example.org:port"),
        ("PILOTLAB_URL", "https://"),
        ("DATABASE_URL", "nonsense"),
        ("DATABASE_URL", "mysql://user:hidden@127.0.0.1/pilotlab"),
        ("DATABASE_URL", "postgres://user:hidden/1@127.0.0.1/pilotlab"),
        ("DATABASE_URL", "postgres://127.0.0.1"),
        ("REDIS_URL", "127.0.0.1:6379"),
        ("EMAIL_URL", "mail.example.org"),
        ("EMAIL_URL", "smtp://"),
        ("PILOTLAB_TIME_ZONE", "Cairo"),
        ("PILOTLAB_LOG_LEVEL", "loud"),
        ("PILOTLAB_PROXIES", "yes"),
    ],
)
def test_a_bad_setting_is_named(name, value, monkeypatch, tmp_path):
    monkeypatch.setenv(name, value)
    read = {
        "PILOTLAB_URL": environment.site_url,
        "DATABASE_URL": lambda: environment.database(tmp_path),
        "REDIS_URL": environment.redis_url,
        "EMAIL_URL": environment.mail,
        "PILOTLAB_TIME_ZONE": environment.time_zone,
        "PILOTLAB_LOG_LEVEL": environment.log_level,
        "PILOTLAB_PROXIES": lambda: environment.proxy_count(0),
    }[name]
    with pytest.raises(Refusal, match=name) as refusal:
        read()
    assert "hidden" not in str(refusal.value)


def test_the_address_is_spelt_as_a_browser_sends_it(monkeypatch):
    monkeypatch.setenv("PILOTLAB_URL", " HTTPS://PilotLab.Example.org:443/ ")
    assert environment.site_url() == "https://pilotlab.example.org"
