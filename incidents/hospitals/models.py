from uuid import uuid4

from django.db import models


class Hospital(models.Model):
    """Its row is also the lock on its free places, which every incident draws on."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    name = models.CharField(max_length=120)
    address = models.CharField(max_length=200, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    longitude = models.FloatField()
    latitude = models.FloatField()
    trauma_level = models.PositiveSmallIntegerField(null=True, blank=True)  # 1 is the highest.
    burn = models.BooleanField(default=False)
    pediatric = models.BooleanField(default=False)
    helipad = models.BooleanField(default=False)
    # False once it is taken off the list. Past incidents still refer to it.
    listed = models.BooleanField(default=True)
