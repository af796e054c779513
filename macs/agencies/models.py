import unicodedata
from uuid import uuid4

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone


class AgencyKind(models.TextChoices):
    FIRE = "fire"
    POLICE = "police"
    HEALTH = "health"
    EMS = "ems"
    EMERGENCY_MANAGEMENT = "emergency_management"
    PUBLIC_WORKS = "public_works"
    UTILITY = "utility"
    OTHER = "other"


class Role(models.TextChoices):
    OBSERVER = "observer"  # Sees what the agency sees, and changes nothing.
    MEMBER = "member"  # Opens incidents and works on them.
    ADMIN = "admin"  # A member who also manages the agency's people.


class Agency(models.Model):
    # The code is the identity, because journals and audiences quote it and are never rewritten.
    code = models.CharField(primary_key=True, max_length=24)
    name = models.CharField(max_length=120)
    kind = models.CharField(max_length=24, choices=AgencyKind, default=AgencyKind.OTHER)

    class Meta:
        ordering = ["code"]


class People(BaseUserManager["Person"]):
    def named(self, username: str) -> "Person | None":
        return self.filter(username=Person.normalize_username(username)).first()

    def get_by_natural_key(self, username: str | None) -> "Person":
        return self.get(username=Person.normalize_username(username or ""))


class Person(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid4)
    username = models.CharField(max_length=150, unique=True)
    name = models.CharField(max_length=150)
    # Adds agencies and manages their people. It gives no sight of any operation.
    is_site_admin = models.BooleanField(default=False)

    USERNAME_FIELD = "username"
    objects = People()

    @classmethod
    def normalize_username(cls, username: str) -> str:
        """Phones capitalize the first letter, so letter case cannot matter."""
        return unicodedata.normalize("NFKC", username).strip().casefold()


class Membership(models.Model):
    person = models.ForeignKey(Person, models.CASCADE, related_name="memberships")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint("person", "agency", name="one_role_in_an_agency")]


class CredentialKind(models.TextChoices):
    TOKEN = "token"
    BROWSER = "browser"


class Credential(models.Model):
    """An API token or a signed-in browser. Deleting the row revokes it, open sockets included."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    person = models.ForeignKey(Person, models.CASCADE, related_name="credentials")
    kind = models.CharField(max_length=12, choices=CredentialKind)
    name = models.CharField(max_length=80, blank=True)
    # A token's SHA-256. A browser has none: its session names this row.
    digest = models.CharField(max_length=64, unique=True, null=True)  # noqa: DJ001
    created_at = models.DateTimeField(default=timezone.now)
    last_used_at = models.DateTimeField(null=True)
    expires_at = models.DateTimeField(null=True)


class Welcome(models.Model):
    """A one-time link: to choose a person's password or, with no person, to set up the server."""

    digest = models.CharField(primary_key=True, max_length=64)
    person = models.OneToOneField(Person, models.CASCADE, null=True)
    expires_at = models.DateTimeField()


class PasswordAttempt(models.Model):
    """A password that has not proved right. Rows, so that throttling spans processes."""

    # A digest, because people type passwords into the username box.
    account = models.CharField(max_length=64, db_index=True)
    address = models.CharField(max_length=64, db_index=True)
    made_at = models.DateTimeField(default=timezone.now)
