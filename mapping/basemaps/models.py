from django.db import models


class Basemap(models.Model):
    """A tile file on the server's disk, or the address of a tile service, for every agency."""

    class Kind(models.TextChoices):
        VECTOR = "vector"
        RASTER = "raster"
        SERVICE = "service"

    key = models.SlugField(primary_key=True, max_length=60)
    name = models.CharField(max_length=100)
    kind = models.CharField(max_length=8, choices=Kind)
    # A URL template, or a path. A relative one is MACS's own copy, inside MACS_DATA.
    source = models.TextField()
    credit = models.CharField(max_length=500, blank=True)
    imagery = models.BooleanField(default=False)
    min_zoom = models.PositiveSmallIntegerField(default=0)
    max_zoom = models.PositiveSmallIntegerField(default=19)
    tile_size = models.PositiveSmallIntegerField(default=256)
    bounds = models.JSONField(default=list)  # West, south, east and north; empty for everywhere.
    layers = models.JSONField(default=list)
    added_at = models.DateTimeField(auto_now_add=True)
