"""Reads a printed map as someone with a ruler would."""

import numpy as np
import pypdfium2

PIXELS_PER_POINT = 4
METRES_PER_POINT = 0.0254 / 72


class Printed:
    def __init__(self, pdf):
        self.pages = list(pypdfium2.PdfDocument(pdf))
        self._letters = [page.get_textpage() for page in self.pages]
        self.text = " ".join(" ".join(each.get_text_range().split()) for each in self._letters)
        self.width, self.height = self.pages[0].get_size()
        self._pixels = None

    @property
    def pixels(self):
        """Of the first page: rows, columns, then red, green and blue."""
        if self._pixels is None:
            picture = self.pages[0].render(scale=PIXELS_PER_POINT).to_pil()
            self._pixels = np.asarray(picture.convert("RGB"))
        return self._pixels

    def holds(self, text):
        """All of it, however it is broken into lines."""
        return "".join(text.split()) in "".join(self.text.split())

    def boxes(self, text):
        """Left, top, right and bottom of each place where the first page says it, in points."""
        letters, found = self._letters[0], set()
        search = letters.search(text, match_case=True, match_whole_word=True)
        while hit := search.get_next():
            edges = np.array([letters.get_charbox(hit[0] + index) for index in (0, hit[1] - 1)])
            (left, bottom), (right, top) = edges[:, :2].min(axis=0), edges[:, 2:].max(axis=0)
            found.add((left, self.height - top, right, self.height - bottom))
        return sorted(found)

    def where(self, colour, tolerance=12):
        """The x and y, in points, of each pixel of a #rrggbb colour."""
        red, green, blue = (
            np.abs(self.pixels[:, :, index].astype(np.int16) - level) <= tolerance
            for index, level in enumerate(bytes.fromhex(colour[1:]))
        )
        alike = red & green & blue
        return (np.argwhere(alike)[:, ::-1] + 0.5) / PIXELS_PER_POINT

    def bar(self, end):
        """The length in points, between the middles of its end strokes, of the bar that ends so."""
        left, _, right, bottom = self.boxes(end)[0]
        top, reach = round((bottom + 1) * PIXELS_PER_POINT), round((right + 9) * PIXELS_PER_POINT)
        dark = (self.pixels[top : top + 5 * PIXELS_PER_POINT, :reach].max(axis=2) < 150).any(axis=0)
        inside = round(left * PIXELS_PER_POINT)
        before, after = np.flatnonzero(~dark[:inside])[-1], np.flatnonzero(~dark[inside:])[0]
        return (inside + after - before - 1) / PIXELS_PER_POINT - 0.4
