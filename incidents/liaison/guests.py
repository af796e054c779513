"""An invitation's link, and what following it makes. Its secret is its id, signed."""

import re
import unicodedata
from itertools import count
from uuid import UUID

from django.core.signing import BadSignature, Signer
from django.utils import timezone

from incidents.liaison.models import Invitation, Representative
from macs.agencies import accounts, passwords
from macs.agencies.callers import caller_for
from macs.agencies.models import Agency, Membership, Person, Role
from macs.api.problems import Conflict, NotFound
from macs.journal import pipeline
from macs.journal.access import Standing
from macs.journal.act import Act
from macs.journal.actions.participants import bring_in
from macs.journal.audiences import SEES_ALL
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Status
from macs.journal.registry import ACTIONS

_LONGEST_CODE = 10


def path_of(invitation: Invitation) -> str:
    """The secret rides in the fragment, which browsers keep out of logs and Referer headers."""
    return f"/join#{secret_of(invitation)}"


def secret_of(invitation: Invitation) -> str:
    return _signer().sign(invitation.id.hex)


def still_open(id_: UUID) -> Invitation | None:
    unused = Invitation.objects.filter(accepted_at=None, expires_at__gt=timezone.now())
    found = unused.filter(id=id_, operation__status=Status.OPEN).first()
    return None if found and found.guest_id and has_an_administrator(found.guest_id) else found


def opened_by(secret: str) -> Invitation:
    try:
        invitation = still_open(UUID(_signer().unsign(secret)))
    except BadSignature:
        invitation = None
    if invitation is None:
        raise NotFound("This link has been used, revoked or has expired. Ask for a new one.")
    return invitation


def require_unknown(name: str) -> None:
    """A guest must not be taken for an agency that has its own accounts."""
    for agency in Agency.objects.all():
        if _plain(name) in (_plain(agency.name), _plain(agency.code)):
            raise Conflict("agency-known", f"{agency.name} has accounts here. Invite it by name.")


def has_an_administrator(agency: str) -> bool:
    return Membership.objects.filter(agency=agency, role=Role.ADMIN).exists()


def is_a_guest(agency: str) -> bool:
    """It came by a link, and nobody who runs this site has vouched for it since."""
    return Invitation.objects.filter(guest=agency).exists() and not has_an_administrator(agency)


def accept(*, secret: str, username: str, name: str, password: str, **contact: str) -> Person:
    """All of it happens, or none: the agency, the account, and their place in the operation."""
    operation_id = opened_by(secret).operation_id
    hashed = passwords.hashed(password)  # Slow, so not under the lock.

    def under_lock(operations: dict[UUID, Operation]) -> Person:
        invitation = opened_by(secret)
        person = accounts.add_person(username=username, name=name)
        person.password = hashed
        person.save(update_fields=["password"])
        agency = invitation.guest or _new_agency(invitation)
        # Never an administrator, who could point a webhook into the server's network.
        accounts.enrol(person, agency, Role.MEMBER)
        standing = Standing(agency.code, Role.MEMBER, invitation.participation)
        act = Act(operations[operation_id], caller_for(person), SEES_ALL, standing)
        pipeline.run(ACTIONS["invitation.accept"], act, {"invitation": invitation, **contact})
        return person

    return with_locks([operation_id], under_lock)


def admit(act: Act, invitation: Invitation, **contact: str) -> str:
    name = act.caller.name
    act.update(invitation, guest_id=act.agency, accepted_at=act.now, accepted_by=name)
    if not bring_in(act, act.agency, invitation.participation):
        return f"{name} of {invitation.name} joined"
    contact = {"email": invitation.email, **contact}
    act.save(Representative(agency_id=act.agency, name=name, person_id=act.caller.id, **contact))
    return f"{invitation.name} joined, represented by {name}"


def _new_agency(invitation: Invitation) -> Agency:
    require_unknown(invitation.name)
    letters = unicodedata.normalize("NFKD", invitation.name).encode("ascii", "ignore").decode()
    words = re.findall(r"[A-Z0-9]+", letters.upper()) or ["GUEST"]
    stem = ("".join(word[0] for word in words) if len(words) > 1 else words[0])[:_LONGEST_CODE]
    taken = set(Agency.objects.filter(code__startswith=stem).values_list("code", flat=True))
    codes = (stem if number == 1 else f"{stem}{number}" for number in count(1))
    code = next(code for code in codes if code not in taken)
    return accounts.add_agency(code=code, name=invitation.name, kind=invitation.kind)


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.casefold()))) or name


def _signer() -> Signer:
    return Signer(salt="incidents.liaison", sep=".")
