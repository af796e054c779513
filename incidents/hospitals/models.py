from typing import Any
from uuid import uuid4

from django.db import models
from django.db.models.functions import Lower

TRAUMA_LEVELS = range(1, 6)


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

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("name"), condition=models.Q(listed=True), name="one_hospital_for_a_name"
            ),
            models.CheckConstraint(
                condition=models.Q(trauma_level__range=(TRAUMA_LEVELS[0], TRAUMA_LEVELS[-1])),
                name="a_known_trauma_level",
            ),
        ]

    @property
    def location(self) -> dict[str, Any]:
        return {"type": "Point", "coordinates": [self.longitude, self.latitude]}
