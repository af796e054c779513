"""Drives MACS through its public API alone, in this process or across a real socket."""

from contextlib import contextmanager
from dataclasses import dataclass, field
from types import SimpleNamespace

import httpx

from tests.support.cast import PASSWORD
from tests.support.places import point


def only(*agencies):
    return {"level": "agencies", "agencies": list(agencies)}


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json() if response.content else None


def problem(response, status):
    """The problem document, with None for each member that it lacks."""
    assert response.status_code == status, response.text
    assert response.headers["Content-Type"] == "application/problem+json"
    absent = dict.fromkeys(["rule", "conflict", "current", "errors"])
    return SimpleNamespace(**{**absent, **response.json()})


class County:
    """One installation. Each of the cast is an attribute: an HTTP client that acts as them."""

    def __init__(self, url, tokens, transport=None):
        self.url, self.tokens, self._transport = url, tokens, transport
        self._clients, self.owing_a_check = [], None
        for username, token in tokens.items():
            setattr(self, username, self.holding(token))

    def holding(self, secret=None):
        client = httpx.Client(
            base_url=f"{self.url}/api/v1/",
            headers={"Authorization": f"Bearer {secret}"} if secret else {},
            transport=self._transport,
            trust_env=False,
            verify=False,  # Plain HTTP; this only saves loading the certificates.
            timeout=60,
        )
        client.secret = secret
        self._clients.append(client)
        return client

    def browser(self, username=None, password=PASSWORD):
        """A client with cookies, which echoes the CSRF token as the web app does."""
        client = self.holding()

        def echo(request):
            request.headers["X-CSRFToken"] = client.cookies.get("csrftoken", "")
            request.headers.setdefault("Origin", self.url)

        ok(client.get("session/"))
        client.event_hooks["request"].append(echo)
        if username:
            ok(client.post("session/", json={"username": username, "password": password}))
        return client

    def open(self, name="Mill fire", by=None, invite=(), **body):
        by = by or self.chief
        opening = {"kind": "incident", "name": name, "location": point(), **body}
        incident = Incident(self, ok(by.post("operations/", json=opening), 201)["id"], by)
        with self.setting_up():
            for agency in invite:
                incident.do("agency.invite", agency=agency)
        return incident

    @contextmanager
    def setting_up(self):
        """For steps that many tests repeat: pictures are checked once, across all of them."""
        if self.owing_a_check is not None:
            yield
            return
        owing = self.owing_a_check = {}
        try:
            yield
        finally:
            self.owing_a_check = None
        for incident in owing:
            incident.check_pictures()

    def close(self):
        for client in self._clients:
            client.close()


@dataclass
class Picture:
    """What a client that knows no domain rule keeps: records by type and id."""

    seq: int
    epoch: str = field(compare=False)
    records: dict

    @classmethod
    def of(cls, snapshot):
        records = snapshot["records"].items()
        by_id = {(kind, record["id"]): record for kind, listed in records for record in listed}
        return cls(snapshot["seq"], snapshot["epoch"], by_id)

    def apply(self, entries, through):
        for entry in entries:
            assert self.seq < entry["seq"] <= through, "An entry came twice, or out of order"
            self.seq = entry["seq"]
            for change in entry["changes"]:
                self.records.pop((change["type"], change["id"]), None)
                if change["record"]:
                    self.records[change["type"], change["id"]] = change["record"]
        self.seq = through


class Incident:
    """Every action done through this also proves that each watcher's picture stays whole."""

    def __init__(self, county, id_, commander):
        self.county, self.id, self.commander = county, id_, commander
        self.path = f"operations/{id_}/"
        self._pictures = {
            who: self.picture(who) for who in (county.chief, county.police, county.health)
        }

    def send(self, action, by=None, key=None, **body):
        headers = {"Idempotency-Key": key} if key else {}
        path = f"{self.path}actions/{action}/"
        return (by or self.commander).post(path, json=body, headers=headers)

    def do(self, action, by=None, key=None, **body):
        entry = ok(self.send(action, by, key, **body))
        self.check_pictures()
        return entry

    def refused(self, action, status=409, by=None, key=None, **body):
        before = self.picture()
        refusal = problem(self.send(action, by, key, **body), status)
        assert self.picture() == before, "A refused action changed something"
        return refusal

    def make(self, action, by=None, **body):
        """The first record that the action changed."""
        return self.do(action, by, **body)["changes"][0]["record"]

    def place(self, category="hazard", geometry=None, by=None, **body):
        return self.make("feature.add", by, category=category, geometry=geometry or point(), **body)

    def element_of(self, feature, by=None):
        (element,) = [
            each for each in self.records("element", by) if each["feature"] == feature["id"]
        ]
        return element

    def share(self, **body):
        """A client that holds a new share link, and whose picture is checked from now on."""
        link = self.make("share_link.create", **body)
        found = ok(self.commander.get(f"{self.path}share-links/{link['id']}/"))
        viewer = self.county.holding(found["secret"])
        viewer.link_id, viewer.link_url = link["id"], found["url"]
        viewer.board_url = found["url"].replace("/view/", "/watch/")
        self._pictures[viewer] = self.picture(viewer)
        return viewer

    def snapshot(self, by=None, **query):
        return ok((by or self.commander).get(f"{self.path}snapshot/", params=query))

    def picture(self, by=None):
        """None for someone who may not see the incident."""
        response = (by or self.commander).get(f"{self.path}snapshot/")
        return None if response.status_code in (401, 404) else Picture.of(ok(response))

    def records(self, kind, by=None, **query):
        return self.snapshot(by, **query)["records"][kind]

    def journal(self, by=None, after=0):
        entries, url = [], f"{self.path}journal/?after={after}"
        while url:
            page = ok((by or self.commander).get(url))
            entries, url = entries + page["entries"], page["next"]
        return entries

    def summaries(self, by=None):
        return [entry["summary"] for entry in self.journal(by)]

    def check_pictures(self):
        if self.county.owing_a_check is not None:
            self.county.owing_a_check[self] = True
            return
        for who, old in self._pictures.items():
            new = self._pictures[who] = self.picture(who)
            if old and new and old.epoch == new.epoch:
                # A timer may add an entry between the two requests.
                since = [each for each in self.journal(who, old.seq) if each["seq"] <= new.seq]
                old.apply(since, new.seq)
                assert old == new, "An old snapshot plus the entries since is not the new snapshot"
