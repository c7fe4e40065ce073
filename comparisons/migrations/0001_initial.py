import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Comparison",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("identifier", models.CharField(max_length=100, verbose_name="identifier")),
                ("former_identifiers", models.CharField(blank=True, max_length=500, verbose_name="formerly")),
                ("title", models.CharField(max_length=250, verbose_name="title")),
                (
                    "instructions",
                    models.TextField(
                        blank=True, max_length=50000, verbose_name="instructions to participants"
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("planning", "Planning"),
                            ("measuring", "Measuring"),
                            ("draft-a", "Draft A"),
                            ("draft-b", "Draft B"),
                            ("final", "Final"),
                        ],
                        default="planning",
                        max_length=10,
                    ),
                ),
                ("required_details", models.JSONField(blank=True, default=list)),
                ("results_due", models.DateField(blank=True, null=True, verbose_name="all results due by")),
                (
                    "days_to_report",
                    models.PositiveSmallIntegerField(
                        default=42, verbose_name="days to report after measuring"
                    ),
                ),
                (
                    "uses_codes",
                    models.BooleanField(default=False, verbose_name="laboratories appear under codes"),
                ),
                (
                    "requires_second_factor",
                    models.BooleanField(default=False, verbose_name="members must use two-step sign-in"),
                ),
                (
                    "seal_opening",
                    models.CharField(
                        blank=True,
                        choices=[
                            (
                                "submitted",
                                "The pilot submitted its own results before it could see any others.",
                            ),
                            ("broken", "The pilot broke the seal before it had submitted its own results."),
                            (
                                "imported",
                                "The results were collected elsewhere and imported together, so no seal applied.",
                            ),
                        ],
                        max_length=10,
                    ),
                ),
                ("seal_opened_at", models.DateTimeField(blank=True, null=True)),
                ("seal_reason", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["identifier", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("identifier"),
                        name="one_comparison_per_identifier",
                        violation_error_message="Another comparison has this identifier. Choose a different one.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Artefact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("description", models.TextField(blank=True, max_length=5000, verbose_name="description")),
                ("serial_number", models.CharField(blank=True, max_length=100, verbose_name="serial number")),
                (
                    "comparison",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="artefacts",
                        to="comparisons.comparison",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Participation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("acronym", models.CharField(max_length=60, verbose_name="acronym")),
                ("name", models.CharField(blank=True, max_length=250, verbose_name="full name")),
                ("country", models.CharField(blank=True, max_length=60, verbose_name="country")),
                (
                    "also_written",
                    models.CharField(
                        blank=True,
                        help_text="Other acronyms that files may use, separated by semicolons.",
                        max_length=250,
                        verbose_name="also written",
                    ),
                ),
                ("address", models.TextField(blank=True, max_length=1000, verbose_name="delivery address")),
                ("is_pilot", models.BooleanField(default=False)),
                ("measures", models.BooleanField(default=True, verbose_name="reports results")),
                ("code", models.CharField(max_length=20)),
                ("results_due", models.DateField(blank=True, null=True)),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                ("withdrawal_reason", models.TextField(blank=True)),
                (
                    "comparison",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="participations",
                        to="comparisons.comparison",
                    ),
                ),
                (
                    "laboratory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="participations",
                        to="accounts.laboratory",
                    ),
                ),
                (
                    "skipped_artefacts",
                    models.ManyToManyField(blank=True, related_name="skipped_by", to="comparisons.artefact"),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("pilot", "Pilot"),
                            ("coordinator", "Coordinator"),
                            ("participant", "Participant"),
                            ("reviewer", "Reviewer"),
                        ],
                        max_length=12,
                    ),
                ),
                ("is_contact", models.BooleanField(default=False)),
                ("removed_at", models.DateTimeField(null=True)),
                (
                    "invitation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to="accounts.invitation",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "participation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to="comparisons.participation",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sequence", models.PositiveIntegerField()),
                ("at", models.DateTimeField()),
                ("actor", models.CharField(max_length=420)),
                ("action", models.CharField(max_length=50)),
                ("summary", models.TextField()),
                ("data", models.TextField()),
                (
                    "audience",
                    models.CharField(
                        choices=[
                            ("members", "Members"),
                            ("circulation", "Circulation"),
                            ("pilot", "Pilot"),
                            ("results", "Results"),
                        ],
                        max_length=12,
                    ),
                ),
                ("sha256", models.CharField(max_length=64)),
                (
                    "comparison",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="comparisons.comparison",
                    ),
                ),
                (
                    "participation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="comparisons.participation",
                    ),
                ),
            ],
            options={
                "ordering": ["sequence"],
            },
        ),
        migrations.AddField(
            model_name="artefact",
            name="monitor",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="monitored",
                to="comparisons.participation",
            ),
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.CharField(max_length=200, verbose_name="point")),
                ("nominal", models.CharField(blank=True, max_length=100, verbose_name="nominal value")),
                (
                    "nominal_unit",
                    models.CharField(blank=True, max_length=50, verbose_name="unit of the nominal value"),
                ),
                ("unit", models.CharField(blank=True, max_length=50, verbose_name="unit of the results")),
                (
                    "deviation",
                    models.BooleanField(
                        default=False, verbose_name="results are deviations from the nominal value"
                    ),
                ),
                ("resolution", models.CharField(blank=True, max_length=100, verbose_name="resolution")),
                (
                    "artefact",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="points",
                        to="comparisons.artefact",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="StoredFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=250)),
                ("sha256", models.CharField(max_length=64)),
                ("size", models.PositiveBigIntegerField()),
                (
                    "comparison",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="files",
                        to="comparisons.comparison",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddConstraint(
            model_name="participation",
            constraint=models.UniqueConstraint(
                fields=("comparison", "laboratory"), name="each_laboratory_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="participation",
            constraint=models.UniqueConstraint(
                models.F("comparison"),
                django.db.models.functions.text.Lower("acronym"),
                name="each_acronym_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="participation",
            constraint=models.UniqueConstraint(fields=("comparison", "code"), name="each_code_once"),
        ),
        migrations.AddConstraint(
            model_name="participation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_pilot", True)), fields=("comparison",), name="one_pilot"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                condition=models.Q(("removed_at", None)),
                fields=("participation", "user", "role"),
                name="each_role_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="event",
            constraint=models.UniqueConstraint(fields=("comparison", "sequence"), name="events_in_line"),
        ),
        migrations.AddConstraint(
            model_name="artefact",
            constraint=models.UniqueConstraint(fields=("comparison", "name"), name="each_artefact_once"),
        ),
        migrations.AddConstraint(
            model_name="point",
            constraint=models.UniqueConstraint(fields=("artefact", "label"), name="each_point_once"),
        ),
    ]
