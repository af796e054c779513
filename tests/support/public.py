"""What a county has published some hours into a wildfire, and ways to read it as the public."""

import math
from html.parser import HTMLParser
from xml.etree import ElementTree

from tests.support import places
from tests.support.information import ALERT, Newsroom

CAP = "{urn:oasis:names:tc:emergency:cap:1.2}"
ATOM = "{http://www.w3.org/2005/Atom}"

_NEWS = (
    "The fire has burned about {acres} acres of grass and juniper west of town. Crews held the "
    "line along Quarry Avenue through the afternoon, with help from two helicopters.\n\nWinds are "
    "expected to ease after dark. Keep roads clear for emergency vehicles, and do not fly drones."
)


def zone(fire, label="Zone A", category="evacuation_order", geometry=None):
    """The id of a new zone: unless it is given, a square of about a kilometre."""
    return fire.place(category, geometry or places.square(0, 0, 10), label=label)["id"]


def translate(fire, id_, language, **texts):
    """Publish its next version, with that language."""
    fire.do("release.translate", id=id_, language=language, submit=True, **texts)
    fire.approve(id_)
    fire.do("release.publish", id=id_)


def wildfire(county, ground=places, **body):
    """Two warnings, one lifted, four zones, two closures, three shelters and eight statements.

    `ground` gives `point`, `line` and `area`, in steps of about 100 metres.
    """
    fire = Newsroom.commanded(county, "Juniper fire", **body)

    def ragged(x, y, across, up):
        turns = [step * math.pi / 20 for step in range(40)]
        reach = [(turn, 1 + 0.06 * math.sin(5 * turn + x)) for turn in turns]
        return ground.area(
            *((x + across * r * math.cos(t), y + up * r * math.sin(t)) for t, r in reach)
        )

    ordered = [
        zone(fire, "Summit Heights", geometry=ragged(-6.2, 3, 2.4, 2.4)),
        zone(fire, "Quarry Flats", geometry=ragged(-6.2, -2.2, 2.4, 2.4)),
    ]
    warned = [
        zone(fire, "Old Town", "evacuation_warning", ragged(-1.6, 1, 1.9, 3.6)),
        zone(fire, "Mill district", "shelter_in_place", ragged(1.4, -4.4, 1.7, 1.4)),
    ]
    others = [
        ("road_closure", "Main Street, west of Aspen Avenue", ground.line((-8.4, 0), (-4.2, 0))),
        ("road_closure", "Railroad Street at Cedar Avenue", ground.point(-1.4, -3)),
        ("evacuation_route", "East on School Street", ground.line((-4.2, 3), (7, 3))),
        ("shelter", "Alder Bend High School", ground.point(7.6, 5.4)),
        ("shelter", "Grange Hall", ground.point(8, -0.5)),
        ("animal_shelter", "County Fairgrounds", ground.point(7.2, -4.6)),
    ]
    help_ = [fire.place(kind, shape, label=name)["id"] for kind, name, shape in others]

    for hour in range(1, 9):
        fire.publish(f"Juniper fire: update {hour}", body=_NEWS.format(acres=140 * hour))
    lifted = fire.publish("Stay off Ferry Avenue", life_safety=True, instruction="Use Vine Avenue.")
    fire.amend(lifted, "end", note="The fallen power line has been cleared.")
    ready = fire.publish(
        "Old Town: be ready to leave",
        instruction="Pack medicines, papers and pets. In the Mill district, close all windows.",
        body=_NEWS.format(acres=1120),
        places=warned,
        alert={
            **ALERT,
            "event": "Evacuation warning",
            "response": "Prepare",
            "urgency": "Expected",
        },
    )
    fire.amend(ready, "correction", note="Cedar Avenue is inside the zone. We had left it out.")
    order = fire.publish(
        "Leave Summit Heights and Quarry Flats now",
        instruction="Go east on School Street to Alder Bend High School. Do not use Main Street.",
        body=_NEWS.format(acres=1120),
        short_text="Wildfire. Leave Summit Heights and Quarry Flats now. Go east.",
        contact="555-0142",
        life_safety=True,
        places=[*ordered, *help_],
        alert=ALERT,
    )
    spanish = "Vaya al este por School Street hasta Alder Bend High School. No use Main Street."
    translate(
        fire, order, "es", headline="Salga ya de Summit Heights y Quarry Flats", instruction=spanish
    )
    translate(fire, order, "ar", headline="غادر المنطقة الآن", instruction="اتجه شرقاً إلى المدرسة.")
    return fire, order


class Visitor:
    """Someone with no account."""

    def __init__(self, county):
        self.url, self.client = county.url, county.holding()

    def get(self, path="", headers=None, **query):
        return self.client.get(f"{self.url}/public/{path}", params=query or None, headers=headers)

    def page(self, path="", status=200, **query):
        response = self.get(path, **query)
        assert response.status_code == status, response.text
        return Page(response.text)

    def xml(self, path, **query):
        return ElementTree.fromstring(self.get(path, **query).raise_for_status().content)

    def alert(self, release):
        return self.xml(f"releases/{release}/alert.xml")

    def titles(self, path="statements.atom", **query):
        return [
            each.findtext(f"{ATOM}title") for each in self.xml(path, **query).iter(f"{ATOM}entry")
        ]

    def places(self, base=""):
        features = self.get(f"{base}places.geojson").json()["features"]
        return [(each["properties"]["category"], each["properties"]["name"]) for each in features]


class Page(HTMLParser):
    """Its `text`, its `tags` with their attributes, and the language of each run of words."""

    def __init__(self, html):
        super().__init__()
        self.tags, self._open, self._runs = [], [], []
        self.feed(html)
        self.text = " ".join(words for words, _ in self._runs)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag not in ("meta", "link", "input", "img", "br"):
            inherited = self._open[-1][1] if self._open else {}
            self._open.append((tag, inherited | dict(attributes)))

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        if data.strip() and self._open[-1][0] != "style":
            attributes = self._open[-1][1]
            self._runs.append((" ".join(data.split()), (attributes["lang"], attributes["dir"])))

    def __contains__(self, words):
        return words in self.text

    def language_of(self, words):
        return [language for run, language in self._runs if run == words][-1]

    def all(self, tag, attribute):
        return [each[attribute] for name, each in self.tags if name == tag and attribute in each]
