from django.core.management import call_command


def test_every_change_of_a_model_has_its_migration(db, capsys):
    """It also fails if an app has two last migrations."""
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
