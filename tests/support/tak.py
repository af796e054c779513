"""CoT as apps write it, and two ways to be a TAK client: in this process, and with pytak."""

import asyncio
import re
import shutil
import tempfile
import warnings
from configparser import ConfigParser
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from threading import Thread
from unittest.mock import patch
from uuid import UUID, uuid4
from xml.etree.ElementTree import fromstring
from xml.sax.saxutils import escape, quoteattr

from incidents.tak.cot import framing, reading
from incidents.tak.cot.messages import Whereabouts
from incidents.tak.intake.positions import Locator
from incidents.tak.intake.taking import take
from tests.support.installation import eventually
from tests.support.places import position

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "The 'aiohttp' package")  # Which only enrolment needs.
    import pytak


def event(uid, type_, detail="", at=(0, 0), how="h-e", age=0):
    """It goes stale after ten seconds. `at` is in the steps of `places`."""
    longitude, latitude = position(*at)
    time = datetime.now(UTC) - timedelta(seconds=age)
    start, stale = (
        f"{each:%Y-%m-%dT%H:%M:%S.%f}Z" for each in (time, time + timedelta(seconds=10))
    )
    return (
        f"<?xml version='1.0' encoding='UTF-8'?>\n<event version='2.0' uid={quoteattr(uid)} "
        f"type='{type_}' how='{how}' time='{start}' start='{start}' stale='{stale}'>"
        f"<point lat='{latitude}' lon='{longitude}' hae='9999999.0' ce='12' le='9999999.0'/>"
        f"<detail>{detail}</detail></event>\n"
    ).encode()


def named(label, remarks="", to=()):
    dests = "".join(f"<dest callsign={quoteattr(each)}/>" for each in to)
    words = f"<contact callsign={quoteattr(label)}/><remarks>{escape(remarks)}</remarks>"
    return f"{words}<archive/><marti>{dests}</marti>"


def here(call_sign, at=(0, 0), **more):
    contact = f"<contact callsign={quoteattr(call_sign)} endpoint='*:-1:stcp'/>"
    detail = (
        f"{contact}<takv platform='ATAK-CIV'/><__group name='Red'/><track course='90' speed='1.5'/>"
    )
    return event(f"device-{call_sign}", "a-f-G-U-C", detail, at, "m-g", **more)


def marker(uid, label, at=(0, 0), type_="a-u-G", **words):
    return event(uid, type_, named(label, **words), at)


def shape(uid, label, *corners, type_="u-d-f"):
    links = "".join("<link point='{1},{0}'/>".format(*position(*each)) for each in corners)
    return event(uid, type_, links + named(label))


def circle(uid, label, metres):
    ring = f"<shape><ellipse major='{metres}' minor='{metres}' angle='360'/></shape>"
    return event(uid, "u-d-c-c", ring + named(label))


def delete(uid):
    return event(str(uuid4()), "t-x-d-d", f"<link uid='{uid}' relation='none' type='none'/>")


def say(call_sign, text, to="All Chat Rooms"):
    uid, id_ = f"device-{call_sign}", uuid4()
    group = f"<chatgrp uid0='{uid}' uid1='{to}' id='{to}'/>"
    header = f"<__chat id='{to}' messageId='{id_}' senderCallsign='{call_sign}'>{group}</__chat>"
    return event(f"GeoChat.{uid}.{to}.{id_}", "b-t-f", f"{header}<remarks>{escape(text)}</remarks>")


def beacon(call_sign, at=(0, 0), type_="b-a-o-tbl", **more):
    detail = f"<contact callsign='{call_sign}-Alert'/><emergency type='911 Alert'/>"
    return event(f"{call_sign}-9-1-1", type_, detail, at, **more)


def cancel(call_sign):
    return event(f"{call_sign}-9-1-1", "b-a-o-can", "<emergency cancel='true'/>")


PING = event("ping", "t-x-c-t")


def meaning(document):
    return reading.read(framing.parse(document))


def add_client(incident, name="Rover", by=None, **body):
    return incident.make("tak_client.add", by, name=name, **body)["id"]


def package_of(incident, client, by=None):
    return (by or incident.commander).get(f"{incident.path}tak/{client}/package.zip")


class Direct:
    """A client whose events reach MACS in this process, past the socket."""

    def __init__(self, incident, name="Rover", by=None, **body):
        self.incident, self.id = incident, UUID(add_client(incident, name, by, **body))
        self.reconnect()

    def reconnect(self):
        self._locator = Locator(self.id)

    def send(self, *documents):
        """The reply to the last."""
        for message in map(meaning, documents):
            if isinstance(message, Whereabouts):
                reply = self._locator.take([message])
            else:
                reply = take(self.id, message).reply
        self.incident.check_pictures()
        return reply


class Device:
    """pytak, set up by nothing but a data package. It keeps a map as an app does."""

    def __init__(self, package, listening=True, remembering=()):
        self.heard, self.map, self.cut_off = [], dict(remembering), False
        self._folder = Path(tempfile.mkdtemp(prefix="macs-tak-"))
        (self._folder / "package.zip").write_bytes(package)
        with patch.object(tempfile, "tempdir", str(self._folder)):
            settings = pytak.read_pref_package(str(self._folder / "package.zip"))
        # Without an address of its own, pytak would use multicast.
        assert re.fullmatch(r"ssl://127\.0\.0\.1:\d+", settings["COT_URL"])
        self.config = ConfigParser(settings)["DEFAULT"]
        self._loop = asyncio.new_event_loop()
        self._thread = Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._run(self._connect(listening))

    def send(self, *documents):
        for each in documents:
            self._run(self._transmitter.send_data(each))

    def settle(self):
        """Waits until MACS has dealt with all that was sent, which it does in order."""

        def refusals():
            return sum("Not delivered" in each for each in self.chat())

        before = refusals()
        self.send(say("Nobody", str(uuid4()), to="nobody"))
        eventually(lambda: refusals() > before)

    def labelled(self, label):
        found = [each for each in list(self.map.values()) if label_of(each) == label]
        return found[0] if found else None

    def sees(self, label):
        return eventually(lambda: [each for each in [self.labelled(label)] if each is not None])[0]

    def loses(self, label):
        eventually(lambda: self.labelled(label) is None)

    def of_type(self, type_):
        return [each for each in map(fromstring, list(self.heard)) if each.get("type") == type_]

    def chat(self):
        return [each.findtext("detail/remarks") for each in self.of_type("b-t-f")]

    def reads(self, words):
        return eventually(lambda: [each for each in self.chat() if words in each])[0]

    def has_had(self, words):
        return words.encode() in b"".join(self.heard)

    def close(self):
        if self._thread.is_alive():
            self._run(self._disconnect())
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()
            shutil.rmtree(self._folder)

    def _run(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(30)

    async def _connect(self, listening):
        reader, self._writer = await pytak.protocol_factory(self.config)
        self._transmitter = pytak.TXWorker(asyncio.Queue(), self.config, self._writer)
        receiver = pytak.RXWorker(asyncio.Queue(), self.config, reader)
        self._listening = asyncio.create_task(self._listen(receiver) if listening else self._doze())

    async def _doze(self):
        self._writer.transport.pause_reading()

    async def _listen(self, receiver):
        with suppress(OSError):
            while document := await receiver.readcot():
                heard = fromstring(document)
                if heard.get("type") == "t-x-d-d":
                    self.map.pop(heard.find("detail/link").get("uid"), None)
                elif heard.get("type") == "b-a-o-can":
                    self.map.pop(heard.get("uid"), None)
                else:
                    self.map[heard.get("uid")] = heard
                self.heard.append(document)
        self.cut_off = True

    async def _disconnect(self):
        self._writer.transport.abort()
        await self._listening


def label_of(heard):
    contact = heard.find("detail/contact")
    return None if contact is None else contact.get("callsign")
