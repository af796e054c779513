"""What the roster's routes answer with."""

from rest_framework import serializers

from incidents.roster.importing.columns import FIELDS
from incidents.roster.importing.merging import OUTCOMES
from incidents.roster.models import UnitKind
from macs.api.schema import ProblemSerializer


def _texts(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


class UnitDescriptionSerializer(serializers.Serializer):
    call_sign = serializers.CharField()
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField(help_text="Such as `1` or `ALS`, or blank.")
    station = serializers.CharField()
    personnel = serializers.IntegerField(allow_null=True)
    crew = _texts("Names, the officer first.")
    qualifications = _texts("What the unit or its crew can do.")


class RosterUnitSerializer(UnitDescriptionSerializer):
    id = serializers.UUIDField()


class ImportedUnitSerializer(serializers.Serializer):
    row = serializers.IntegerField()
    outcome = serializers.ChoiceField(OUTCOMES)
    unit = UnitDescriptionSerializer(help_text="As it is after the import.")
    was = serializers.DictField(help_text="The earlier value of each field that changes.")


class ImportedColumnSerializer(serializers.Serializer):
    heading = serializers.CharField()
    field = serializers.ChoiceField(FIELDS)


class RosterImportSerializer(serializers.Serializer):
    preview = serializers.BooleanField(help_text="True if nothing was saved.")
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    units = ImportedUnitSerializer(many=True)
    kept = _texts("The call signs on the roster that the file lacks. They stay.")
    columns = ImportedColumnSerializer(many=True)
    ignored_columns = _texts("The headings of columns that were not read.")
    sheet = serializers.CharField(allow_null=True, help_text="Null unless it is a workbook.")
    sheets = _texts("Every sheet that looks like a roster.")
    warnings = _texts("Each guess that was made, and each row that was skipped.")


class RowFaultSerializer(serializers.Serializer):
    row = serializers.IntegerField(help_text="As a spreadsheet shows it.")
    column = serializers.CharField(allow_null=True, help_text="Null for the row as a whole.")
    value = serializers.CharField()
    message = serializers.CharField()


class ImportProblemSerializer(ProblemSerializer):
    """A problem document. The further members come when it is rows that are at fault."""

    faults = RowFaultSerializer(many=True, required=False)
    sheet = serializers.CharField(required=False, allow_null=True)
    sheets = serializers.ListField(child=serializers.CharField(), required=False)
