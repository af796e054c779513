from tests.support.hospitals import add_hospital
from tests.support.patients import Crash, counts

TABLE = """
                                    nobody link outsider observer assisting member admin operator
POST ACTION/patient.count/              401  404  404  403  200  200  200  404
POST ACTION/patient.triage/             401  404  404  403  200  200  200  404
POST ACTION/patient.edit/               401  404  404  403  403  200  200  404
POST ACTION/patient.remove/             401  404  404  403  403  200  200  404
POST ACTION/patient.move/               401  404  404  403  403  200  200  404
POST ACTION/patient.identify/           401  404  404  403  403  200  200  404
POST ACTION/patient.erase_identities/   401  404  404  403  403  200  200  404
POST ACTION/patient.entrust/            401  404  404  403  403  200  200  404
POST ACTION/transport.load/             401  404  404  403  403  200  200  404
POST ACTION/transport.depart/           401  404  404  403  403  200  200  404
POST ACTION/transport.arrive/           401  404  404  403  403  200  200  404
POST ACTION/hospital.report/            401  404  404  403  403  200  200  404
POST ACTION/hospital.drop/              401  404  404  403  403  200  200  404
GET  operations/{id}/destinations/      401  403  404  400  400  400  400  404
GET  operations/{id}/patients.csv       401  403  404  403  403  200  200  404
"""


def requests(county, fire):
    crash = Crash.of(county, "Tram crash")
    crash.tag("minor", 1)
    return {}, {("id", "operations/{id}/patients.csv"): crash.id}


def scenes(county):
    crash = Crash.of(county, "Coach crash")
    near, far = add_hospital(county, "Quay Hospital"), add_hospital(county, "Hill Hospital", 90)
    crash.do("patient.count", immediate=3)
    _, waiting = crash.tag("immediate", 1, 2)
    crash.do("patient.identify", id=waiting, description="A red hat")
    crash.can_take(far, 1, 1, 1)
    crash.load("Medic 71", 1, to=near)
    trip, patient = {"id": crash.trip("Medic 71")}, {"id": waiting}
    load = {"unit": crash.ambulance("Medic 72"), "patients": [waiting], "hospital": near["id"]}
    yield (
        crash,
        {
            "patient.count": counts(3, 2, 1, 0),
            "patient.triage": {"tag": "3", "category": "minor", "needs": ["burn"]},
            "patient.edit": {**patient, "tag": "22"},
            "patient.remove": patient,
            "patient.move": {"patients": [waiting], "place": "treatment"},
            "patient.identify": {**patient, "name": "Jo Vale"},
            "patient.erase_identities": {},
            "patient.entrust": {"agencies": ["FD"]},
            "transport.load": load,
            "transport.depart": trip,
            "transport.arrive": trip,
            "hospital.report": {"id": near["id"], **counts(1, 2, 3)},
            "hospital.drop": {"id": far["id"]},
        },
    )
