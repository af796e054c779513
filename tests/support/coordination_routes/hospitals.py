from tests.support.hospitals import add_hospital
from tests.support.places import point

# None of these people is in a health agency. `test_hospital_list.py` has those who are.
TABLE = """
                                  nobody link outsider observer assisting member admin operator
GET    hospitals/                                  401  403  200  200  200  200  200  200
POST   hospitals/                                  401  403  403  403  403  403  403  201
PATCH  hospitals/{hospital}/                       401  403  403  403  403  403  403  200
DELETE hospitals/{hospital}/                       401  403  403  403  403  403  403  204
"""


def requests(county, fire):
    return {"hospital": add_hospital(county, "Hillside")["id"]}, {
        "hospitals/": {"name": "Lakeside", "location": point()},
        "hospitals/{hospital}/": {"helipad": True},
    }


def scenes(county):
    return []
