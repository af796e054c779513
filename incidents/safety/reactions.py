from incidents.accountability.models import EntryPoint, Member, Par, Passport
from incidents.command.models import Command
from incidents.organization.models import Position
from incidents.safety import advice
from incidents.safety.models import Safety
from incidents.scene.models import Incident
from macs.journal.act import Act
from macs.journal.models import Operation, Participant
from macs.journal.triggers import ACTION_ENDING


@ACTION_ENDING.reaction
def review_safety(act: Act, operation: Operation) -> None:
    if operation.kind != "incident":
        return
    if act.touched(Passport, Member, EntryPoint, Par, Command):
        advice.review_crews(act)
    if act.touched(Command, Incident, Participant, Position, Safety):
        advice.review_staffing(act)
