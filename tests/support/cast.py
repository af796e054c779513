"""The agencies and people of the tests. Run as a module, it adds them to a real installation."""

import json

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

    from macs.agencies import accounts, credentials

    agencies = {
        code: accounts.add_agency(code=code, name=name, kind=kind)
        for code, (name, kind) in AGENCIES.items()
    }
    hashed, tokens = make_password(PASSWORD), {}
    for username, (name, roles) in PEOPLE.items():
        person = accounts.add_person(username=username, name=name)
        person.password, person.is_site_admin = hashed, not roles
        person.save()
        for code, role in roles.items():
            accounts.enrol(person, agencies[code], role)
        tokens[username] = credentials.issue_token(person, "Tests")[1]
    return tokens


if __name__ == "__main__":
    from macs.cli.startup import prepare
    from tests.support.quick_passwords import hasten

    hasten()
    prepare()
    print(json.dumps(assemble()))
