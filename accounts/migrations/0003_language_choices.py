from django.db import migrations, models

import accounts.language


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_cache_table"),
    ]

    operations = [
        migrations.AlterField(
            model_name="user",
            name="language",
            field=models.CharField(
                choices=accounts.language.language_choices,
                default="en-gb",
                max_length=10,
                verbose_name="language",
            ),
        ),
    ]
