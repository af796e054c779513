"""Promises 2 to 6, under random actions, audiences, retries and reconnects on a real server.

The machine keeps its own account of each feature, and works out for itself who may see it.
"""

from dataclasses import dataclass, field
from itertools import count
from uuid import uuid4

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests.support.api import Picture, ok, only, problem
from tests.support.places import point
from tests.support.sockets import Socket

AGENCIES = ["FD", "PD", "HEALTH"]
agencies = st.sampled_from(AGENCIES)
viewers = st.sampled_from([*AGENCIES, "link"])
audiences = st.sampled_from([{"level": "viewers"}, {"level": "participants"}]) | st.sets(
    agencies, min_size=1
).map(lambda named: only(*sorted(named)))
any_index = st.integers(0, 50)


def readers(version):
    level = version["audience"]["level"]
    if level == "agencies":
        return {version["agency"], *version["audience"]["agencies"]}
    return {*AGENCIES, "link"} if level == "viewers" else set(AGENCIES)


@dataclass
class Thing:
    """A feature's versions, oldest first. No two texts in them are alike unless one was kept."""

    versions: list
    removed: bool = False

    @property
    def now(self):
        return self.versions[-1]

    def texts(self, seen_by=None):
        seen = [each for each in self.versions if seen_by is None or seen_by in readers(each)]
        return {each[name] for each in seen for name in ("label", "remarks")}


@dataclass
class Follower:
    """A client that loads a snapshot once, and after that knows only what its socket says."""

    client: object
    picture: Picture | None = None
    socket: Socket | None = None
    heard: list = field(default_factory=list)


class Promises(RuleBasedStateMachine):
    def __init__(self, county):
        super().__init__()
        self.county = county
        self.fire = county.open(invite=["PD", "HEALTH"])
        self.clients = {
            "FD": county.chief,
            "PD": county.police,
            "HEALTH": county.health,
            "link": self.fire.share(),
        }
        self.followers = {name: Follower(client) for name, client in self.clients.items()}
        self.inside, self.things, self.sent = set(self.clients), [], []
        self.seq = self.fire.snapshot()["seq"]
        self.texts = (f"<text {number}>" for number in count())

    def teardown(self):
        try:
            for name in self.clients:
                self.reconnect(name)
            self.every_socket_has_the_same_picture_as_a_new_snapshot()
        finally:
            for name in self.clients:
                self.disconnect(name)

    def attempt(self, agency, status, action, /, **body):
        """Whether it was done. It must get `status`, unless the agency has been removed."""
        key = str(uuid4())
        response = self.fire.send(action, self.clients[agency], key, **body)
        if agency not in self.inside or status != 200:
            problem(response, status if agency in self.inside else 404)
            return False
        self.seq += 1
        assert ok(response)["seq"] == self.seq
        self.sent.append((agency, action, key, body, self.seq))
        return True

    def may_change(self, agency, thing, audience=False):
        if thing.removed or agency not in readers(thing.now):
            return 404
        return 200 if agency == thing.now["agency"] or (agency == "FD" and not audience) else 403

    def thing(self, index):
        return self.things[index % len(self.things)]

    @initialize(agency=agencies, audience=audiences)
    def start(self, agency, audience):
        for name in self.clients:
            self.reconnect(name)
        self.add(agency, audience, "division")

    @rule(agency=agencies, audience=audiences, category=st.sampled_from(["hazard", "division"]))
    def add(self, agency, audience, category):
        fields = {
            "id": str(uuid4()),
            "label": next(self.texts),
            "remarks": next(self.texts),
            "audience": audience,
        }
        if self.attempt(agency, 200, "feature.add", category=category, geometry=point(), **fields):
            self.things.append(Thing([{**fields, "agency": agency}]))

    @rule(
        by=st.none() | agencies,
        index=any_index,
        name=st.sampled_from(["label", "remarks"]),
        start=any_index,
    )
    def edit_from_a_version_that_may_be_stale(self, by, index, name, start):
        thing, text = self.thing(index), next(self.texts)
        agency, was = by or thing.now["agency"], thing.versions[start % len(thing.versions)][name]
        status = self.may_change(agency, thing)
        if status == 200 and was != thing.now[name]:
            status = 409
        if self.attempt(
            agency,
            status,
            "feature.edit",
            id=thing.now["id"],
            meta={"was": {name: was}},
            **{name: text},
        ):
            thing.versions.append({**thing.now, name: text})

    @rule(by=st.none() | agencies, index=any_index, audience=audiences)
    def change_audience(self, by, index, audience):
        thing = self.thing(index)
        agency = by or thing.now["agency"]
        status = self.may_change(agency, thing, audience=True)
        if self.attempt(agency, status, "feature.edit", id=thing.now["id"], audience=audience):
            thing.versions.append({**thing.now, "audience": audience})

    @rule(agency=agencies, index=any_index, then_undo=st.booleans())
    def remove(self, agency, index, then_undo):
        thing = self.thing(index)
        if self.attempt(
            agency, self.may_change(agency, thing), "feature.remove", id=thing.now["id"]
        ):
            thing.removed = not (
                then_undo and self.attempt(agency, 200, "entry.undo", seq=self.seq)
            )

    @rule(agency=st.sampled_from(["PD", "HEALTH"]))
    def remove_or_invite_an_agency(self, agency):
        self.attempt(
            "FD", 200, "agency.remove" if agency in self.inside else "agency.invite", agency=agency
        )
        self.inside ^= {agency}
        if socket := self.followers[agency].socket:
            assert socket.next("unsubscribed")["reason"] == "not-allowed"
            self.disconnect(agency)

    @precondition(lambda self: self.sent)
    @rule(index=any_index, altered=st.booleans())
    def retry(self, index, altered):
        agency, action, key, body, seq = self.sent[index % len(self.sent)]
        body = {**body, "meta": {"reason": "Another body"}} if altered else body
        response = self.fire.send(action, self.clients[agency], key, **body)
        if agency not in self.inside:
            problem(response, 404)
        elif altered:
            assert problem(response, 409).conflict == "key-reused"
        else:
            assert ok(response)["seq"] == seq

    @rule(name=viewers)
    def disconnect(self, name):
        follower = self.followers[name]
        if follower.socket:
            follower.socket.close()
            follower.heard += follower.socket.heard
            follower.socket = None

    @rule(name=viewers)
    def reconnect(self, name):
        self.disconnect(name)
        if name in self.inside:
            follower = self.followers[name]
            picture = follower.picture = follower.picture or self.fire.picture(follower.client)
            follower.socket = Socket(self.county, follower.client)
            follower.socket.send(
                "subscribe", operation=self.fire.id, after=picture.seq, epoch=picture.epoch
            )
            while (frame := follower.socket.next())["type"] != "subscribed":
                picture.apply(frame["entries"], frame["through"])

    @invariant()
    def every_socket_has_the_same_picture_as_a_new_snapshot(self):
        for follower in self.followers.values():
            if follower.socket:
                while follower.picture.seq < self.seq:
                    frame = follower.socket.next()
                    follower.picture.apply(frame["entries"], frame["through"])
                assert follower.picture == self.fire.picture(follower.client)

    @invariant()
    def each_viewer_sees_every_edit_that_it_may_and_no_other_byte(self):
        for name, follower in self.followers.items():
            if name not in self.inside:
                assert self.fire.picture(follower.client) is None
                continue
            snapshot = self.fire.snapshot(follower.client)
            assert snapshot["seq"] == self.seq
            shown = [
                {key: each[key] for key in self.things[0].now}
                for each in snapshot["records"]["feature"]
            ]
            assert shown == [
                each.now for each in self.things if not each.removed and name in readers(each.now)
            ]

            history = str(
                [
                    snapshot,
                    self.fire.journal(follower.client),
                    self.fire.snapshot(follower.client, at=self.seq - 1),
                ]
            )
            heard = "".join(follower.heard + (follower.socket.heard if follower.socket else []))
            for thing in self.things:
                never_seen = thing.texts() - thing.texts(seen_by=name)
                withdrawn = never_seen if name in readers(thing.now) else thing.texts()
                assert not [text for text in never_seen if text in heard]
                assert not [text for text in withdrawn if text in history]


def test_the_promises_hold(served):
    effort = settings(
        max_examples=25,
        stateful_step_count=25,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )

    run_state_machine_as_test(lambda: Promises(served), settings=effort)
