import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("comparisons", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("revision", models.PositiveIntegerField()),
                ("submitted_at", models.DateTimeField()),
                ("on_behalf", models.BooleanField(default=False)),
                ("late", models.BooleanField(default=False)),
                ("reason", models.TextField(blank=True)),
                ("needs_agreement", models.BooleanField(default=False)),
                ("method", models.TextField(blank=True)),
                ("equipment", models.TextField(blank=True)),
                ("traceability", models.TextField(blank=True)),
                ("conditions", models.TextField(blank=True)),
                ("measured_from", models.DateField(null=True)),
                ("measured_to", models.DateField(null=True)),
                ("sha256", models.CharField(max_length=64)),
                (
                    "participation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="comparisons.participation",
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["revision"],
            },
        ),
        migrations.CreateModel(
            name="Result",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("repeat", models.PositiveSmallIntegerField(default=0)),
                ("value", models.TextField()),
                ("uncertainty", models.TextField(blank=True)),
                ("k", models.TextField(blank=True)),
                ("dof", models.TextField(blank=True)),
                ("date", models.DateField(null=True)),
                ("include", models.BooleanField(default=True)),
                ("typed_value", models.TextField(blank=True)),
                ("typed_uncertainty", models.TextField(blank=True)),
                (
                    "point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="results",
                        to="comparisons.point",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="results",
                        to="participants.submission",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Adoption",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("adopted_at", models.DateTimeField()),
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="adoption",
                        to="participants.submission",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddConstraint(
            model_name="submission",
            constraint=models.UniqueConstraint(
                fields=("participation", "revision"), name="revisions_in_line"
            ),
        ),
        migrations.AddConstraint(
            model_name="result",
            constraint=models.UniqueConstraint(
                fields=("submission", "point", "repeat"), name="one_result_per_point"
            ),
        ),
        migrations.AddConstraint(
            model_name="result",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("k", ""), ("uncertainty", "")),
                    models.Q(
                        models.Q(("uncertainty", ""), _negated=True), models.Q(("k", ""), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="uncertainty_comes_with_k",
            ),
        ),
    ]
