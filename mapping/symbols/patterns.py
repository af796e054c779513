"""What tells lines and areas apart without their colour. Sizes are in pixels of a screen."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import dist

Point = tuple[float, float]

HATCH_TILE = 16
# Each runs past the edges of its tile, so that tiles meet without a seam.
HATCHINGS = {
    "hatch": "M-2 2 2-2M-2 10 10-2M-2 18 18-2M6 18 18 6M14 18 18 14",
    "back_hatch": "M-2 14 2 18M-2 6 10 18M-2-2 18 18M6-2 18 10M14-2 18 2",
    "cross_hatch": "M-2 2 2-2M-2 18 18-2M14 18 18 14M-2 14 2 18M-2-2 18 18M14-2 18 2",
    "vertical": "M4-2 4 18M12-2 12 18",
    "horizontal": "M-2 4 18 4M-2 12 18 12",
    "stipple": "M3.6 4 4.4 4M4 3.6 4 4.4M11.6 12 12.4 12M12 11.6 12 12.4",
}
FILLS = ["none", "tint", "shade", *HATCHINGS]


@dataclass(frozen=True)
class Pattern:
    """Strokes repeated along a line: x runs along it, and y from -7 on its left to 7 on its right.

    `path` is an SVG path of straight strokes only, each an M and its points, so that it can bend.
    """

    period: float
    path: str
    pen: float = 2
    lettered: bool = False  # It reads best from left to right, and means the same either way.

    @cached_property
    def strokes(self) -> list[list[Point]]:
        numbers = (re.findall(r"-?\d*\.?\d+", each) for each in self.path.split("M")[1:])
        return [
            [(float(x), float(y)) for x, y in zip(each[::2], each[1::2], strict=True)]
            for each in numbers
        ]

    def along(self, line: Sequence[Point], size: float = 1) -> Iterator[list[Point]]:
        """The strokes that draw a line, on a page whose y runs down. They follow its bends.

        The pattern is stretched a little to fit a whole number of times, and at least once.
        """
        points = [*line[:1], *(b for a, b in pairwise(line) if a != b)]
        if len(points) < 2:
            return
        if self.lettered and points[-1][0] < points[0][0]:
            points.reverse()
        reached = [0.0, *accumulate(dist(a, b) for a, b in pairwise(points))]
        repeats = max(1, round(reached[-1] / (self.period * size)))
        stretch = reached[-1] / repeats / self.period

        def on_line(far: float) -> Point:
            far = min(max(far, 0), reached[-1])
            index = min(bisect_right(reached, far), len(points) - 1)
            (ax, ay), (bx, by) = points[index - 1], points[index]
            part = (far - reached[index - 1]) / (reached[index] - reached[index - 1] or 1)
            return ax + (bx - ax) * part, ay + (by - ay) * part

        def beside(far: float, right: float) -> Point:
            # The heading is taken over a stretch, so that a wobbly GPS track keeps its marks tidy.
            (ax, ay), (x, y), (bx, by) = (on_line(far + by * size) for by in (-4, 0, 4))
            reach = right * size / (dist((ax, ay), (bx, by)) or 1)
            return x - (by - ay) * reach, y + (bx - ax) * reach

        for repeat in range(repeats):
            for stroke in self.strokes:
                marks = [((repeat * self.period + x) * stretch, y) for x, y in stroke]
                bent = [beside(*marks[0])]
                for (start, y), (end, next_y) in pairwise(marks):
                    if y == next_y:
                        corners = reached[bisect_right(reached, start) : bisect_left(reached, end)]
                        bent += [beside(far, y) for far in corners]
                    bent.append(beside(end, next_y))
                yield bent


def path_of(strokes: Iterator[list[Point]] | list[list[Point]]) -> str:
    return "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in each) for each in strokes)
