from tests.support.fireground import Fireground

TABLE = """
                                                     nobody link outs obs  asst memb admin site
POST   ACTION/complex.add/                              401  404  404  403  403  200  200  404
POST   ACTION/complex.split/                            401  404  404  403  403  200  200  404
"""


def commanded(county, street, call_sign, **body):
    incident = Fireground.open(county, name=f"{street} fire", address=street, **body)
    incident.establish(call_sign)
    return incident


def scenes(county):
    lead, part, other = (
        commanded(county, street, f"BC{number}")
        for number, street in enumerate(["Ridge", "Creek", "Quarry"], 71)
    )
    lead.do("complex.add", incident=part.id, role="branch")
    yield lead, {"complex.add": {"incident": other.id, "role": "division"}}
    yield part, {"complex.split": {}}
