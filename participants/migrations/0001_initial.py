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
            name="Budget",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("artefact_name", models.CharField(max_length=200)),
                ("point_label", models.CharField(max_length=200)),
                ("unit", models.CharField(blank=True, max_length=50)),
                ("combined", models.FloatField()),
                ("dof", models.FloatField(null=True)),
                ("expanded", models.FloatField(null=True)),
                ("agrees", models.BooleanField(null=True)),
                (
                    "point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="budgets",
                        to="comparisons.point",
                    ),
                ),
            ],
            options={
                "ordering": ["point__position", "point"],
            },
        ),
        migrations.CreateModel(
            name="Component",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("name", models.TextField()),
                ("value", models.TextField()),
                ("distribution", models.TextField(blank=True)),
                ("sensitivity", models.TextField(blank=True)),
                ("dof", models.TextField(blank=True)),
                ("divisor", models.FloatField()),
                ("u", models.FloatField()),
                ("contribution", models.FloatField()),
                ("share", models.FloatField()),
                (
                    "budget",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="components",
                        to="participants.budget",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("on_behalf", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=0)),
                ("based_on", models.PositiveIntegerField(default=0)),
                ("content", models.JSONField(null=True)),
                ("saved_at", models.DateTimeField(null=True)),
                (
                    "participation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to="comparisons.participation",
                    ),
                ),
                (
                    "saved_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="DraftFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=250)),
                ("sha256", models.CharField(max_length=64)),
                ("data", models.BinaryField()),
                (
                    "draft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="files",
                        to="participants.draft",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PendingUpload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=250)),
                ("sha256", models.CharField(max_length=64)),
                ("data", models.BinaryField()),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("acronym", models.CharField(default="", max_length=60)),
                ("revision", models.PositiveIntegerField()),
                ("submitted_at", models.DateTimeField()),
                ("on_behalf", models.BooleanField(default=False)),
                ("late", models.BooleanField(default=False)),
                ("reason", models.TextField(blank=True)),
                ("needs_agreement", models.BooleanField(default=False)),
                ("revised_unsealed", models.BooleanField(default=False)),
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
                ("artefact_name", models.CharField(default="", max_length=200)),
                ("point_label", models.CharField(default="", max_length=200)),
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
        migrations.AddField(
            model_name="budget",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="budgets",
                to="participants.submission",
            ),
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="comparisons.storedfile",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="participants.submission",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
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
            model_name="draft",
            constraint=models.UniqueConstraint(fields=("participation", "on_behalf"), name="one_draft_each"),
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
        migrations.AddConstraint(
            model_name="budget",
            constraint=models.UniqueConstraint(fields=("submission", "point"), name="one_budget_per_point"),
        ),
    ]
