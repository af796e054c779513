"""The agencies and people of the tests. Run as a module, it adds them to a real installation."""

import json
import secrets

PASSWORD = "ladder hydrant siren"
AGENCIES = {
    "FD": ("City Fire", "fire"),
    "PD": ("City Police", "police"),
    "HEALTH": ("County Health", "health"),
    "PW": ("Public Works", "public_works"),
}
PEOPLE = {
    "chief": ("Chief Ames", {"FD": "admin"}),
    "aide": ("Lt. Bell", {"FD": "member"}),
    "trainee": ("Cadet Cruz", {"FD": "observer"}),
    "police": ("Sgt. Diaz", {"PD": "member"}),
    "health": ("Dr. Eng", {"HEALTH": "member"}),
    "works": ("Foreman Fox", {"PW": "admin"}),
    "volunteer": ("Gale Grant", {"FD": "member", "HEALTH": "member"}),
    "operator": ("Hal Hart", {}),  # The site administrator.
}


def assemble():
    """Adds everyone, and returns an API token for each."""
    from django.contrib.auth.hashers import make_password

    from macs.agencies.credentials import digest
    from macs.agencies.models import Agency, Credential, Membership, Person

    # In four statements, since nearly every test begins here.
    Agency.objects.bulk_create(
        Agency(code=code, name=name, kind=kind) for code, (name, kind) in AGENCIES.items()
    )
    hashed = make_password(PASSWORD)
    people = Person.objects.bulk_create(
        Person(username=username, name=name, password=hashed, is_site_admin=not roles)
        for username, (name, roles) in PEOPLE.items()
    )
    Membership.objects.bulk_create(
        Membership(person=person, agency_id=code, role=role)
        for person in people
        for code, role in PEOPLE[person.username][1].items()
    )
    tokens = {username: f"macs_{secrets.token_urlsafe(32)}" for username in PEOPLE}
    Credential.objects.bulk_create(
        Credential(person=each, kind="token", name="Tests", digest=digest(tokens[each.username]))
        for each in people
    )
    return tokens


if __name__ == "__main__":
    from macs.cli.startup import prepare
    from tests.support.quick_passwords import hasten

    hasten()
    prepare()
    print(json.dumps(assemble()))
