from django.contrib.gis.db import models
from django.core.exceptions import ValidationError
from shapely.geometry.base import BaseGeometry

from macs.journal.audiences import VIEWERS
from macs.journal.models import AgencyRecord, Operation
from mapping.geometry import outline
from mapping.symbols import CATALOGUE, Symbol


class Feature(AgencyRecord):
    default_audience = VIEWERS

    category = models.CharField(max_length=40)
    label = models.CharField(max_length=200, blank=True)
    remarks = models.TextField(blank=True)
    geometry = models.GeometryField(srid=4326)
    floor = models.CharField(max_length=8, blank=True)
    details = models.JSONField(default=dict, blank=True)  # As `DetailsSerializer` describes.

    class Meta:
        indexes = [models.Index("operation", "category", "label", name="feature_labels")]

    @property
    def symbol(self) -> Symbol:
        return CATALOGUE[self.category]

    @property
    def shape(self) -> BaseGeometry:
        return outline(self.geometry)

    @property
    def title(self) -> str:
        """As it is said on the radio: "Division A", "Helispot H-1", "Hazard: Wires down"."""
        name = self.symbol.name
        if not self.label or self.symbol.label_alone or name.casefold() in self.label.casefold():
            return self.label or name
        return f"{name} {self.label}" if self.symbol.numbered else f"{name}: {self.label}"

    def namesakes(self) -> list["Feature"]:
        """Others that would be taken for it on the radio, where its kind is known by its label."""
        if not self.symbol.numbered:
            return []
        same_kind = Feature.objects.filter(operation=self.operation_id, category=self.category)
        return list(same_kind.filter(label__iexact=self.label).exclude(id=self.id))

    def clean(self) -> None:
        if self.namesakes():
            raise ValidationError("Another has taken its label.")


class Series(models.Model):
    """The last number given in a category whose numbers are never reused."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    category = models.CharField(max_length=40)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "category", name="one_series")]
