"""The USNG grid on a sheet, with its numbers round the edge."""

from collections.abc import Iterator
from math import atan2, degrees
from typing import Any

import shapely

from mapping.coordinates.grid import SPACINGS, grid_lines, squares_in, zones_in
from mapping.printing import drawing
from mapping.printing.frame import Frame
from mapping.printing.lettering import Lettering, Style, label

_CLOSEST = 34  # Points between lines.
_COLOUR = "#24415e"
_NUMBERS, _SQUARES = Style(7.5, bold=True), Style(11, _COLOUR, bold=True)


class Grid:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        wide_enough = (each for each in SPACINGS if each * frame.metre >= _CLOSEST)
        self.spacing = next(wide_enough, SPACINGS[-1])
        lines = grid_lines(frame.bounds, self.spacing)
        self._lines = list(zip(lines, frame.place([each.line for each in lines]), strict=True))
        # Asked of the frame without its bleed, so that a square just off the sheet is not named.
        west, south, east, north = shapely.transform(frame.box, frame.on_earth).bounds
        shown = (west + 180) % 360 - 180, south, (east + 180) % 360 - 180, north
        self._squares = list(squares_in(shown))

    def drawn(self) -> str:
        fine = [placed for line, placed in self._lines if line.metres % 100_000]
        heavy = [placed for line, placed in self._lines if not line.metres % 100_000]
        zones = [zone.bounds for zone, _ in zones_in(self.frame.bounds)]
        heavy += list(self.frame.place([shapely.box(*each).boundary for each in zones]))
        strokes = (
            drawing.stroke(drawing.outline(lines), _COLOUR, pen)
            for lines, pen in ((fine, 0.35), (heavy, 1))
        )
        return f'<g opacity=".55">{"".join(strokes)}</g>'

    def numbers(self) -> Iterator[dict[str, Any]]:
        """Eastings along the top and bottom, and northings down the sides."""
        width, height = self.frame.width, self.frame.height
        edges: list[tuple[str, list[tuple[float, float]], tuple[int, int], int]] = [
            ("easting", [(0, 0), (width, 0)], (0, -6), 0),
            ("easting", [(0, height), (width, height)], (0, 6), 0),
            ("northing", [(0, 0), (0, height)], (-6, 0), -90),
            ("northing", [(width, 0), (width, height)], (6, 0), -90),
        ]
        for axis, ends, (right, down), angle in edges:
            edge, last = shapely.LineString(ends), -100.0
            crossings = sorted(
                (x + y, x, y, line.label)
                for line, placed in self._lines
                if line.axis == axis and self.spacing < SPACINGS[-1]  # Those squares have letters.
                for x, y in shapely.get_coordinates(placed.intersection(edge)).tolist()
            )
            for along, x, y, text in crossings:
                if along - last > 20:  # Where two zones meet, their lines may crowd each other.
                    last = along
                    yield label(text, x + right, y + down, _NUMBERS, angle)

    def letter(self, lettering: Lettering) -> None:
        """Where a sheet holds several 100 km squares, each is named on the map."""
        if len(self._squares) > 1:
            spots = self.frame.place([spot for _, spot in self._squares])
            for (name, _), spot in zip(self._squares, spots, strict=True):
                if not (spot.is_empty or lettering.at(spot, name, _SQUARES)):
                    lettering.beside(spot, name, _SQUARES, 14)

    def in_words(self) -> str:
        names = list(dict.fromkeys(name for name, _ in self._squares))
        squares = ", ".join(names) if len(names) <= 4 else "as marked"
        apart = f"{self.spacing // 1000} km" if self.spacing >= 1000 else f"{self.spacing} m"
        return f"USNG {squares}; lines {apart} apart{self._north()}"

    def _north(self) -> str:
        lines = [
            placed
            for line, placed in self._lines
            if line.axis == "easting" and isinstance(placed, shapely.LineString) and placed.length
        ]
        if not lines:
            return ""
        nearest = min(lines, key=self.frame.box.centroid.distance)
        (top_x, top), (x, bottom) = sorted(
            (nearest.coords[0], nearest.coords[-1]), key=lambda at: at[1]
        )
        turn = degrees(atan2(top_x - x, bottom - top))
        side = "E" if turn > 0 else "W"
        return f"; grid north {abs(turn):.1f}° {side} of true" if round(turn, 1) else ""
