"""Sends the subscribers of this process their operations' positions, in one frame a second."""

import asyncio
import logging
from collections.abc import Mapping
from uuid import UUID
from weakref import WeakKeyDictionary

import orjson

from macs.live.clients import Feed
from macs.live.reader import Reader
from macs.live.wire import frame
from mapping.positions.reading import News, Watch, latest

logger = logging.getLogger(__name__)

TICK_SECONDS = 1


async def broadcast(feeds: Mapping[UUID, Feed]) -> None:
    read = Reader("positions")
    watches: WeakKeyDictionary[Feed, Watch] = WeakKeyDictionary()
    while True:
        await asyncio.sleep(TICK_SECONDS)
        followed = dict(feeds)
        try:
            found = await read(latest, list(followed)) if followed else {}
        except Exception as error:
            logger.warning("Positions are out of date: %s", error)
            continue
        for id_, feed in followed.items():
            watch = watches.setdefault(feed, Watch())
            watch.take(found.get(id_, {}))
            _tell(id_, feed, watch)


def _tell(operation_id: UUID, feed: Feed, watch: Watch) -> None:
    """Those who asked for the same pace are told together, so that they share a frame."""
    frames: dict[object, bytes] = {}
    for each in feed.subscriptions:
        if not (each.live and each.access and each.positions_every):
            continue
        since = each.positions_told
        if since is None or watch.look % each.positions_every == 0:
            key = (each.access.viewer, since)
            if key not in frames:
                frames[key] = _frame(operation_id, watch.news(*key))
            if frames[key]:
                each.client.wire.write(frames[key])
            each.positions_told = watch.look


def _frame(operation_id: UUID, news: News) -> bytes:
    if not any(news):
        return b""
    positions = [orjson.Fragment(each) for each in news.positions]
    told = {"positions": positions, "gone": news.gone, "whole": news.whole}
    return frame({"type": "positions", "operation": operation_id, **told})
