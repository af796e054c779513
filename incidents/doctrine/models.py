from typing import Any

from django.db import models

from incidents.doctrine.profiles import DEFAULT, adjusted, profile
from macs.agencies.models import Agency
from macs.journal.audiences import PARTICIPANTS, VIEWERS, AudienceField
from macs.journal.models import OperationRecord


class AgencyProfile(models.Model):
    """The profile that an agency picked, and the settings in which it differs."""

    agency = models.OneToOneField(Agency, models.PROTECT, primary_key=True, related_name="+")
    profile = models.CharField(max_length=40, default=DEFAULT)
    changes = models.JSONField(default=dict)

    @classmethod
    def of(cls, agency: str) -> "AgencyProfile":
        return cls.objects.filter(agency=agency).first() or cls(agency_id=agency)

    @property
    def settings(self) -> dict[str, Any]:
        return adjusted(profile(self.profile).settings, self.changes)


class Doctrine(OperationRecord):
    """An incident's copy of the profile that it started with. It shares the incident's id."""

    default_audience = VIEWERS

    profile = models.CharField(max_length=40)
    settings = models.JSONField()

    def __getitem__(self, setting: str) -> Any:
        """An incident from before a setting existed has its default."""
        return self.settings.get(setting, profile(DEFAULT).settings[setting])


class Strength(models.TextChoices):
    REFUSE = "refuse"  # The action fails.
    REASON = "reason"  # It succeeds, and stays flagged until someone says why.
    ADVISE = "advise"  # It succeeds, and a notice shows while the cause lasts.
    DO = "do"  # MACS does it, and says so.


class Remedy(models.TextChoices):
    ESTABLISH_COMMAND = "establish_command"
    SET_UP_POST = "set_up_post"
    RENAME_COMMAND = "rename_command"
    REPORT_PROGRESS = "report_progress"
    BRIEF_ELEMENT = "brief_element"
    NAME_LEADER = "name_leader"
    ADD_DIVISION = "add_division"
    ADD_BRANCH = "add_branch"
    ADD_OPERATIONS = "add_operations"
    ADD_STAGING = "add_staging"
    DISPATCH = "dispatch"
    ASSIGN_RIT = "assign_rit"
    SEND_TO_REHAB = "send_to_rehab"
    NAME_SAFETY_OFFICER = "name_safety_officer"
    MOVE_FEATURE = "move_feature"
    CHECK_HELISPOT = "check_helispot"
    UNIFY_COMMAND = "unify_command"
    RECORD_DELEGATION = "record_delegation"
    NAME_PIO = "name_pio"
    ADD_REPRESENTATIVE = "add_representative"
    STAFF_JIC = "staff_jic"
    SHOW_TRANSPORT = "show_transport"
    SET_FREQUENCY = "set_frequency"
    SHOW_AIRSPACE = "show_airspace"
    SHOW_MISSION = "show_mission"


class Notice(OperationRecord):
    """What a rule has to say.

    Its text never names an element. One may be restricted after the notice has gone, and the
    notice's past could not then be withdrawn.
    """

    rule = models.CharField(max_length=40)
    strength = models.CharField(max_length=12, choices=Strength)
    # The element, unit, point of entry or feature that it is about, and may outlast. Null for all.
    subject = models.UUIDField(null=True, blank=True)
    # Who may see whatever else it draws on. A rule advises on a subject once for each of these.
    cause_readers = AudienceField(default=str(PARTICIPANTS))
    text = models.TextField()
    urgent = models.BooleanField(default=False)
    remedy = models.CharField(max_length=24, choices=Remedy, blank=True)
    suggestion = models.CharField(max_length=200, blank=True)
    raised_at = models.DateTimeField()
    settled_at = models.DateTimeField(null=True, blank=True)
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["operation", "subject", "rule", "cause_readers"],
                condition=models.Q(strength="advise"),
                name="advice_is_given_once",
            )
        ]
