import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("comparisons", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Package",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name of the package")),
                (
                    "accessories",
                    models.TextField(blank=True, max_length=2000, verbose_name="also in the package"),
                ),
                ("papers", models.CharField(blank=True, max_length=200, verbose_name="customs papers")),
                (
                    "papers_expire",
                    models.DateField(blank=True, null=True, verbose_name="customs papers expire on"),
                ),
                ("is_archived", models.BooleanField(default=False, verbose_name="this circulation is over")),
                (
                    "comparison",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="packages",
                        to="comparisons.comparison",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Packed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "artefact",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="comparisons.artefact",
                    ),
                ),
                (
                    "package",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="circulation.package",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="package",
            name="artefacts",
            field=models.ManyToManyField(
                related_name="packages", through="circulation.Packed", to="comparisons.artefact"
            ),
        ),
        migrations.CreateModel(
            name="Stop",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("opening", "Opening measurement"),
                            ("measurement", "Measurement"),
                            ("intermediate", "Intermediate stability check"),
                            ("closing", "Closing measurement"),
                        ],
                        default="measurement",
                        max_length=12,
                    ),
                ),
                (
                    "omission",
                    models.CharField(
                        blank=True,
                        choices=[("skipped", "Skipped"), ("withdrawn", "Withdrawn")],
                        max_length=10,
                    ),
                ),
                ("remark", models.CharField(blank=True, max_length=500)),
                ("planned_start", models.DateField(null=True)),
                ("planned_end", models.DateField(null=True)),
                ("transport_days", models.PositiveSmallIntegerField()),
                ("measuring_days", models.PositiveSmallIntegerField()),
                ("not_before", models.DateField(null=True)),
                ("received", models.DateField(null=True)),
                ("packing_complete", models.BooleanField(null=True)),
                ("receipt_note", models.TextField(blank=True)),
                ("dispatched", models.DateField(null=True)),
                (
                    "transport",
                    models.CharField(
                        blank=True,
                        choices=[("courier", "By courier"), ("hand-carried", "Hand-carried")],
                        max_length=12,
                    ),
                ),
                ("carrier", models.CharField(blank=True, max_length=100)),
                ("tracking_number", models.CharField(blank=True, max_length=100)),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stops",
                        to="comparisons.participation",
                    ),
                ),
                (
                    "package",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stops",
                        to="circulation.package",
                    ),
                ),
            ],
            options={
                "ordering": ["package_id", "position"],
            },
        ),
        migrations.CreateModel(
            name="Photo",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content_type", models.CharField(max_length=20)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="comparisons.storedfile",
                    ),
                ),
                (
                    "stop",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="photos",
                        to="circulation.stop",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Incident",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("customs", "Customs hold"), ("damage", "Damage"), ("loss", "Loss")],
                        max_length=10,
                    ),
                ),
                ("date", models.DateField()),
                ("description", models.TextField()),
                ("expected_end", models.DateField(null=True)),
                ("ended", models.DateField(null=True)),
                ("is_retracted", models.BooleanField(default=False)),
                (
                    "artefacts",
                    models.ManyToManyField(blank=True, related_name="incidents", to="comparisons.artefact"),
                ),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incidents",
                        to="comparisons.participation",
                    ),
                ),
                (
                    "package",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incidents",
                        to="circulation.package",
                    ),
                ),
                (
                    "found_at",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="circulation.stop",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
            },
        ),
        migrations.CreateModel(
            name="Condition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("good", "In good condition"),
                            ("damaged", "Damaged"),
                            ("missing", "Missing"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500)),
                (
                    "artefact",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="comparisons.artefact",
                    ),
                ),
                (
                    "stop",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="conditions",
                        to="circulation.stop",
                    ),
                ),
            ],
            options={
                "ordering": ["artefact_id"],
            },
        ),
        migrations.CreateModel(
            name="Unavailability",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateField()),
                ("end", models.DateField()),
                ("reason", models.CharField(blank=True, max_length=200)),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="unavailabilities",
                        to="comparisons.participation",
                    ),
                ),
            ],
            options={
                "ordering": ["start", "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="package",
            constraint=models.UniqueConstraint(fields=("comparison", "name"), name="each_package_once"),
        ),
        migrations.AddConstraint(
            model_name="stop",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("dispatched", None),
                    models.Q(("dispatched__gte", models.F("received")), ("received__isnull", False)),
                    _connector="OR",
                ),
                name="leaves_after_it_arrives",
            ),
        ),
        migrations.AddConstraint(
            model_name="stop",
            constraint=models.CheckConstraint(
                condition=models.Q(("omission", ""), ("received", None), _connector="OR"),
                name="omitted_stops_receive_nothing",
            ),
        ),
        migrations.AddConstraint(
            model_name="incident",
            constraint=models.CheckConstraint(
                condition=models.Q(("ended", None), ("ended__gte", models.F("date")), _connector="OR"),
                name="incidents_end_after_they_begin",
            ),
        ),
        migrations.AddConstraint(
            model_name="condition",
            constraint=models.UniqueConstraint(fields=("stop", "artefact"), name="one_condition_each"),
        ),
        migrations.AddConstraint(
            model_name="unavailability",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))), name="periods_run_forwards"
            ),
        ),
    ]
