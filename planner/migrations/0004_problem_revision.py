from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("planner", "0003_sheet_codes"),
    ]

    operations = [
        migrations.AddField(
            model_name="storedproblem",
            name="revision",
            field=models.CharField(blank=True, default="", max_length=64),
        ),
    ]
