import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import macs.journal.audiences


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("agencies", "0001_initial"),
        ("journal", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_name", models.CharField(blank=True, max_length=255)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("count", models.PositiveIntegerField(default=0)),
                ("columns", models.JSONField(default=list)),
                ("categories", models.JSONField(default=list)),
                ("bounds", models.JSONField(default=list)),
                ("tiers", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="ImportedLayer",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("audience", macs.journal.audiences.AudienceField()),
                ("name", models.CharField(max_length=200)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="agencies.agency",
                    ),
                ),
                (
                    "operation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="journal.operation",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Layer",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("hydrants", "Hydrants"),
                            ("buildings", "Buildings"),
                            ("stations", "Stations"),
                            ("hospitals", "Hospitals"),
                            ("jurisdictions", "Jurisdictions"),
                            ("addresses", "Addresses"),
                            ("streets", "Streets"),
                            ("other", "Other"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "shared_with",
                    models.CharField(
                        choices=[
                            ("agency", "Agency"),
                            ("participants", "Participants"),
                            ("viewers", "Viewers"),
                        ],
                        default="participants",
                        max_length=16,
                    ),
                ),
                ("shown", models.BooleanField(default=True)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="agencies.agency",
                    ),
                ),
                (
                    "edition",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="layers.edition",
                    ),
                ),
                (
                    "operation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="journal.operation",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="edition",
            name="layer",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="layers.layer",
            ),
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("feature_id", models.BigIntegerField(null=True, unique=True)),
                ("name", models.TextField()),
                ("address", models.TextField()),
                ("wkb", models.BinaryField()),
                ("west", models.FloatField()),
                ("south", models.FloatField()),
                ("east", models.FloatField()),
                ("north", models.FloatField()),
                ("construction", models.CharField(blank=True, max_length=24)),
                ("occupancy", models.TextField(blank=True)),
                ("floors", models.PositiveSmallIntegerField(null=True)),
                ("basements", models.PositiveSmallIntegerField(null=True)),
                ("roof", models.TextField(blank=True)),
                ("hazards", models.TextField(blank=True)),
                ("utilities", models.TextField(blank=True)),
                ("sprinklers", models.CharField(blank=True, max_length=12)),
                ("standpipes", models.CharField(blank=True, max_length=12)),
                ("fdc", models.TextField(blank=True)),
                ("water_supply", models.TextField(blank=True)),
                ("key_box", models.TextField(blank=True)),
                ("contacts", models.JSONField(default=list)),
                ("notes", models.TextField(blank=True)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("updated_by", models.CharField(blank=True, max_length=150)),
                (
                    "layer",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="plans",
                        to="layers.layer",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=255)),
                ("media_type", models.CharField(max_length=40)),
                ("size", models.PositiveIntegerField()),
                ("added_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("content", models.BinaryField()),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attachments",
                        to="layers.plan",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WordPage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first", models.BinaryField()),
                ("last", models.BinaryField()),
                ("words", models.TextField()),
                ("uses", models.BinaryField()),
                (
                    "edition",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="layers.edition",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="LayerFeature",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("cell", models.BigIntegerField()),
                ("west", models.FloatField()),
                ("south", models.FloatField()),
                ("east", models.FloatField()),
                ("north", models.FloatField()),
                ("name", models.TextField()),
                ("address", models.TextField()),
                ("category", models.TextField()),
                ("wkb", models.BinaryField()),
                ("values", models.BinaryField()),
                (
                    "edition",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="layers.edition",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(models.F("edition"), models.F("cell"), name="features_by_cell")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="plan",
            index=models.Index(models.F("layer"), models.F("south"), name="plans_by_latitude"),
        ),
        migrations.AddIndex(
            model_name="wordpage",
            index=models.Index(
                models.F("edition"), models.F("last"), models.F("first"), name="pages_by_word"
            ),
        ),
    ]
