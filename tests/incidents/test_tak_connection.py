"""What must not hold up an emergency. The gateway runs here with no socket and no database."""

import asyncio
from unittest.mock import AsyncMock, Mock
from uuid import uuid4

import pytest

from incidents.tak.cot.messages import Drawing, Emergency
from incidents.tak.gateway import listener, receiving
from incidents.tak.gateway.admission import Admission
from incidents.tak.gateway.picture import Picture
from incidents.tak.intake.outcomes import TAKEN, Outcome
from tests.support.tak import beacon, marker


@pytest.fixture
def call_for_help(monkeypatch):
    """Sends some markers and then a beacon. Gives what was taken, and what the device was sent."""
    admission = Admission(uuid4(), "Rover", uuid4(), Mock(), "", {"old": "u-d-f"}, exercise=True)
    taken, heard = [], bytearray()

    def take(_, message):
        taken.append(type(message))
        return Outcome("Raised") if isinstance(message, Emergency) else TAKEN

    async def until(condition):
        async with asyncio.timeout(10):
            while not condition():  # noqa: ASYNC110
                await asyncio.sleep(0.01)

    async def converse(markers):
        reader, writer = asyncio.StreamReader(), Mock(write=heard.extend, drain=AsyncMock())
        connection = asyncio.create_task(listener.Gateway(None, None)._connect(b"", reader, writer))
        if markers:
            reader.feed_data(b"".join(markers))
            await until(lambda: taken)
        reader.feed_data(beacon("Ana"))
        await until(lambda: b"Raised" in heard)
        connection.cancel()
        return taken, bytes(heard)

    monkeypatch.setattr(listener, "id_of", Mock())
    monkeypatch.setattr(listener, "admit", lambda _: admission)
    monkeypatch.setattr(receiving, "take", take)
    return lambda *markers: asyncio.run(converse(markers))


def test_an_emergency_is_taken_and_answered_though_the_picture_never_comes(
    call_for_help, monkeypatch
):
    monkeypatch.setattr(Picture, "follow", AsyncMock())

    taken, heard = call_for_help()

    assert taken == [Emergency]
    assert b"EXERCISE. Raised" in heard and b"t-x-d-d" not in heard


def test_an_emergency_passes_what_waits_under_the_rate_limit(call_for_help, monkeypatch, settings):
    async def follow(picture):
        picture.ready.set()

    monkeypatch.setattr(Picture, "follow", follow)
    settings.MACS_ACTIONS_PER_MINUTE = 1

    taken, _ = call_for_help(*(marker(uid, "Van") for uid in "abc"))

    assert taken == [Drawing, Emergency]
