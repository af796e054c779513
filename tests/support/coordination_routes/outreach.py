from macs.outreach.models import Delivery
from tests.support.outreach import add_destination

# The destination is fire's, and the delivery is of a message to fire. Nothing is sent.
TABLE = """
                                     nobody link outsider observer assisting member admin operator
GET    agencies/{code}/destinations/                     401  403  403  403  403  403  200  200
POST   agencies/{code}/destinations/                     401  403  403  403  403  403  201  201
PATCH  agencies/{code}/destinations/{destination}/       401  403  403  403  403  403  200  200
DELETE agencies/{code}/destinations/{destination}/       401  403  403  403  403  403  204  204
POST   agencies/{code}/destinations/{destination}/test/  401  403  403  403  403  403  202  202
GET    agencies/{code}/deliveries/                       401  403  403  403  403  403  200  200
POST   agencies/{code}/deliveries/{delivery}/retry/      401  403  403  403  403  403  204  204
GET    operations/{id}/undelivered/                      401  403  404  200  200  200  200  404
POST   operations/{id}/undelivered/{delivery}/           401  403  404  403  204  204  204  404
DELETE operations/{id}/undelivered/{delivery}/           401  403  404  403  204  204  204  404
"""


def requests(county, fire):
    destination = add_destination(county, "FD", "watch@example.org")["id"]
    fire.do("message.send", county.police, to_agency="FD", subject="Road", text="It is shut")
    delivery = Delivery.objects.get(destination=destination).id
    return {"destination": destination, "delivery": delivery}, {
        "agencies/{code}/destinations/": {"channel": "email", "address": "duty@example.org"},
        "agencies/{code}/destinations/{destination}/": {"exercises": True},
    }


def scenes(county):
    """It has no actions, and no types of record."""
    return ()
