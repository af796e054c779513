from rest_framework import serializers

from macs.journal.records import AgencyRecordSerializer, record_type
from mapping.layers.models import ImportedLayer


@record_type("layer", ImportedLayer)
class ImportedLayerSerializer(AgencyRecordSerializer):
    """A file too large to import as features. The operation's `layers/` route has the rest."""

    name = serializers.CharField()
