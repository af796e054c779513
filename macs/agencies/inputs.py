"""What callers send about agencies and accounts."""

import re
from typing import Any

from rest_framework import serializers

from macs.agencies.models import Agency, AgencyKind, Role
from macs.api.inputs import Choice, Flag, Input, Text


class AgencyCode(serializers.CharField):
    """Typed in either case, and kept in capitals."""

    def to_internal_value(self, data: Any) -> Any:
        code = data.strip().upper() if isinstance(data, str) else ""
        if not re.fullmatch(r"[A-Z0-9][A-Z0-9_-]{0,23}", code):
            raise serializers.ValidationError(
                "An agency's code has 1 to 24 letters, digits, hyphens or underscores."
            )
        return code


class KnownAgency(AgencyCode):
    def to_internal_value(self, data: Any) -> Any:
        code = super().to_internal_value(data)
        if agency := Agency.objects.filter(code=code).first():
            return agency
        raise serializers.ValidationError(f"No agency has the code {code}.")


def _password() -> serializers.CharField:
    return serializers.CharField(max_length=1000, trim_whitespace=False)


class AgencyInput(Input):
    code = AgencyCode()
    name = Text(120, required=False)
    kind = Choice(AgencyKind.values, required=False)


class AgencyEditInput(Input):
    name = Text(120, required=False)
    kind = Choice(AgencyKind.values, required=False)


class MemberInput(Input):
    username = Text(150)
    name = Text(150, required=False)
    role = Choice(Role.values, required=False, help_text="`observer` unless given.")
    existing = Flag(
        required=False, help_text="Add an account that another agency made, not a new one."
    )


class RoleInput(Input):
    role = Choice(Role.values)


class SignInInput(Input):
    username = Text(150)
    password = _password()


class WelcomeInput(Input):
    secret = Text(100)
    password = _password()


class SetupInput(WelcomeInput):
    agency = AgencyInput()
    username = Text(150)
    name = Text(150)


class PasswordInput(Input):
    current_password = _password()
    password = _password()


class TokenInput(Input):
    name = Text(80, help_text="What will use it.")
