from rest_framework import serializers

from incidents.unified.models import Answer, Constraint, Proposal, ProposalStatus, Subject
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED
from macs.journal.records import AgencyRecordSerializer, link, record_type

GLANCED.add("proposal")


class StatementSerializer(AgencyRecordSerializer):
    heard = serializers.BooleanField(help_text="The agency's word came by radio.")
    recorded_by = serializers.CharField()
    at = Moment()


@record_type("constraint", Constraint)
class ConstraintSerializer(StatementSerializer):
    text = serializers.CharField()


@record_type("proposal", Proposal)
class ProposalSerializer(StatementSerializer):
    subject = serializers.ChoiceField(Subject.values)
    text = serializers.CharField()
    content = serializers.JSONField(help_text="For `order`: what the area command proposed.")
    status = serializers.ChoiceField(ProposalStatus.values, help_text="`agreed` is in effect.")
    decided_at = Moment(allow_null=True, help_text="When it took effect, or was withdrawn.")
    unit = link("unit", help_text="For `operations_chief`: the unit whose officer it names.")
    under = serializers.CharField(
        source="under_id",
        allow_null=True,
        help_text="For `single_command`: the agency whose commander stays.",
    )


@record_type("answer", Answer)
class AnswerSerializer(StatementSerializer):
    proposal = serializers.UUIDField(source="proposal_id")
    concurs = serializers.BooleanField()
    reason = serializers.CharField(help_text="Why it objects.")
