"""The index of names and addresses: each word, with the numbers of the features that use it.

Words are stored many to a page, since a row for each would take longer to write than the layer.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Page = tuple[bytes, bytes, str, bytes]  # Its first and last words, all its words, and their uses.

_PAGE_USES = 2048
_USE = np.dtype("<u4")
_LONGEST = 40
_SILENT = re.compile("['\u2019\u0300-\u036f]")  # Apostrophes and accents.
# "H-012" and "h12" are the same two words, and "5th" is "5".
_WORD = re.compile(r"([0-9]+)(?:(?:st|nd|rd|th)\b)?|([^\W0-9_]+)")
_PUNCTUATION = re.compile(r"[^\w\n]")
# Tables that blank all the bytes of a text but its digits, and all but its letters.
_DIGITS = bytes(byte if bytes([byte]).isdigit() else 32 for byte in range(256))
_LETTERS = bytes(byte if bytes([byte]).isalpha() or byte > 127 else 32 for byte in range(256))
_ABBREVIATIONS = """
    street st str saint, avenue ave av, road rd, drive dr, boulevard blvd, lane ln, court ct,
    place pl, highway hwy, parkway pkwy, circle cir, terrace ter, trail trl, square sq,
    route rte rt, crescent cres, alley aly, expressway expy, freeway fwy, mount mt, fort ft,
    north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw,
    apartment apartments apt apts, building bldg, center centre ctr, station sta stn,
    first 1, second 2, third 3, fourth 4, fifth 5, sixth 6, seventh 7, eighth 8, ninth 9,
    tenth 10"""
_ALIKE = [frozenset(group.split()) for group in _ABBREVIATIONS.split(",")]
_STANDARD = {word: min(group) for group in _ALIKE for word in group}


def split(text: str) -> list[str]:
    return _trimmed(number or word for number, word in _WORD.findall(_plain(text)))


def standard(text: str) -> list[str]:
    """The same for "12 North Main Street" and "12 N MAIN ST"."""
    return [_STANDARD.get(word, word) for word in split(text)]


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower().replace("'", "")
    return _PUNCTUATION.sub(" ", _SILENT.sub("", unicodedata.normalize("NFKD", text).casefold()))


def _trimmed(words: Iterable[str]) -> list[str]:
    return [(word.lstrip("0") or "0")[:_LONGEST] for word in words]


def pages(columns: Sequence[Sequence[str]], numbered: NDArray[np.int64]) -> Iterator[Page]:
    """Each column is empty or has one line for each feature. `numbered` gives their numbers.

    It finds the words that `split` would, in a few passes over all the bytes and not word by word.
    """
    text = _plain("\n".join(map("\n".join, filter(None, columns)))).encode()
    breaks = np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))
    said, starts = [], []
    for kept in (text.translate(_DIGITS), text.translate(_LETTERS)):
        said += kept.decode().split()
        inked = np.frombuffer(b" " + kept, np.uint8) != ord(" ")
        starts.append(np.flatnonzero(inked[1:] & ~inked[:-1]))
    spellings = list(dict.fromkeys(said))
    trimmed = _trimmed(spellings)
    known = sorted(dict.fromkeys(trimmed))
    ranks = dict(zip(known, range(len(known)), strict=True))
    places = dict(zip(spellings, map(ranks.__getitem__, trimmed), strict=True))
    words = np.fromiter(map(places.__getitem__, said), np.int64, len(said))
    lines = np.searchsorted(breaks, np.concatenate(starts))
    uses = np.sort(words << 32 | numbered[lines % len(numbered)])
    words, numbers = uses >> 32, uses & 0xFFFFFFFF
    for start, end in pairwise([*range(0, len(uses), _PAGE_USES), len(uses)]):
        first, last = int(words[start]), int(words[end - 1])
        pairs = np.column_stack([words[start:end] - first, numbers[start:end]])
        listed = " ".join(known[first : last + 1])
        yield known[first].encode(), known[last].encode(), listed, pairs.astype(_USE).tobytes()


@dataclass(frozen=True)
class Term:
    """A typed word, and the stored words that it may stand for."""

    same: frozenset[str]
    start: str | None  # Of longer words, which match less well.

    @classmethod
    def of(cls, word: str, *, unfinished: bool) -> "Term":
        def means(other: str) -> bool:
            return other == word or (unfinished and len(word) > 2 and other.startswith(word))

        alike = [group for group in _ALIKE if any(map(means, group))]
        may_go_on = unfinished or (len(word) > 2 and not word.isdigit())
        return cls(frozenset([word]).union(*alike), word if may_go_on else None)

    def spans(self) -> Iterator[tuple[bytes, bytes]]:
        yield from ((word.encode(), word.encode()) for word in self.same)
        if self.start:
            yield self.start.encode(), self.start.encode() + b"\xff"

    def uses(self, words: str, uses: bytes) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
        """On one page: the features that use the word itself, and those with one that it starts."""
        listed, (which, numbers) = words.split(" "), np.frombuffer(uses, _USE).reshape(-1, 2).T
        same = np.array([word in self.same for word in listed])
        begun = np.array([bool(self.start and word.startswith(self.start)) for word in listed])
        return numbers[same[which]], numbers[begun[which]]
