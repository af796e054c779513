import asyncio
import subprocess
import sys

import pytest

from macs import doorbell

RING_UNTIL_STOPPED = """
import time, django
django.setup()
from macs import doorbell
while True:
    doorbell.ring("test", "from another process")
    time.sleep(0.1)
"""


@pytest.mark.server_profile
def test_a_ring_reaches_another_process_through_redis():
    """The hub also polls, so no test of delivery would notice if this never worked."""

    async def first_ring():
        heard = asyncio.Queue()
        listening = asyncio.create_task(
            doorbell.listen(lambda *ring: ring[0] == "test" and heard.put_nowait(ring))
        )
        try:
            return await asyncio.wait_for(heard.get(), 60)
        finally:
            listening.cancel()

    with subprocess.Popen([sys.executable, "-c", RING_UNTIL_STOPPED]) as ringer:
        try:
            assert asyncio.run(first_ring()) == ("test", "from another process")
        finally:
            ringer.terminate()
