import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("comparisons", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="StoredRecipe",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("toml", models.TextField()),
                ("revision", models.PositiveIntegerField(default=1)),
                (
                    "comparison",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stored_recipe",
                        to="comparisons.comparison",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Evaluation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("requested", models.PositiveBigIntegerField(default=1)),
                ("claimed", models.PositiveBigIntegerField(default=0)),
                ("computed", models.PositiveBigIntegerField(default=0)),
                ("queue", models.CharField(default="evaluation", max_length=20)),
                ("claimed_until", models.DateTimeField(null=True)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("computed_at", models.DateTimeField(null=True)),
                ("figures", models.TextField(blank=True)),
                ("error", models.TextField(blank=True)),
                (
                    "comparison",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evaluation",
                        to="comparisons.comparison",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("claimed__lte", models.F("requested")), ("computed__lte", models.F("claimed"))
                        ),
                        name="runs_follow_requests",
                    )
                ],
            },
        ),
    ]
