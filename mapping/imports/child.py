"""The process that does an import's computing, and touches no database. `children` starts it.

In the server's own process this work would hold the GIL for seconds, and a file that crashed GDAL
would take the incident down with it.
"""

import gc
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from mapping.formats import UnreadableMap, read_map_file
from mapping.imports import meaning, preview
from mapping.imports.table import Table, tidied
from mapping.layers import packing


def read(folder: Path, name: str, crs: str) -> Iterator[preview.Facts]:
    """From `file` in the folder, makes `table` and `preview` beside it."""
    file = tidied(read_map_file(folder / "file", name=name, crs=crs or None))
    table = Table.of(file)
    if len(table) >= packing.MOST_FEATURES:
        raise UnreadableMap(f"A layer holds fewer than {packing.MOST_FEATURES:,} features.")
    size = (folder / "table").write_bytes(table.encode())
    facts, shown = preview.describe(file, table, size)
    (folder / "preview").write_bytes(shown)
    yield facts


def pack(folder: Path, choices: dict[str, Any], edition: int) -> Iterator[packing.Batch]:
    table = Table.decode((folder / "table").read_bytes())
    return packing.pack(meaning.contents(table, meaning.Choices(**choices)), edition)


WORK: dict[str, Callable[..., Iterator[Any]]] = {"read": read, "pack": pack}


def serve() -> None:
    """Until its parent goes."""
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        _answer_requests()


def _answer_requests() -> None:
    """Each with its results, and then None or an exception."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Whatever a library prints is no answer.

    def answer(value: object) -> None:
        pickler = pickle.Pickler(answers, pickle.HIGHEST_PROTOCOL)
        pickler.fast = True  # Remembering each value, in case it recurs, would double the time.
        pickler.dump(value)
        answers.flush()

    # Looking for cycles among millions of values that hold none would take a fifth of the time.
    gc.disable()
    gc.freeze()
    while True:
        gc.collect()
        work, arguments = pickle.load(sys.stdin.buffer)
        try:
            for result in WORK[work](*arguments):
                answer(result)
        except UnreadableMap as error:
            answer(error)
        except MemoryError:
            answer(UnreadableMap("The server has too little memory for this file."))
        except Exception:
            answer(RuntimeError(traceback.format_exc()))
        else:
            answer(None)
