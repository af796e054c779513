"""Draws the whole catalogue on one sheet. Run as a module, it rewrites the one in docs/."""

from html import escape
from pathlib import Path

from mapping.printing import drawing
from mapping.symbols import CATALOGUE, GROUPS

PATH = Path(__file__).parents[2] / "docs" / "symbols.svg"
COLUMNS, COLUMN, ROW, SAMPLE, ZOOM = 4, 160, 21, 52, 1.4


def sheet():
    parts, y = [], 0
    for group, title in GROUPS.items():
        parts.append(f'<text x="8" y="{y + 19}" font-size="10" font-weight="bold">{title}</text>')
        members = [each for each in CATALOGUE.values() if each.group == group]
        for index, symbol in enumerate(members):
            row, column = divmod(index, COLUMNS)
            parts.append(
                f'<g transform="translate({8 + column * COLUMN} {y + 26 + row * ROW})">'
                f"{drawing.sample(symbol, symbol.shapes[0], SAMPLE)}"
                f'<text x="{SAMPLE + 3}" y="7.5" font-size="6.8">{escape(symbol.name)}</text>'
                f'<text x="{SAMPLE + 3}" y="15" font-size="6" opacity=".7">{symbol.category}</text>'
                "</g>\n"
            )
        y += 26 + (row + 1) * ROW
    ground = '<rect width="100%" height="100%" fill="#ffffff"/>'
    body = f'<g transform="scale({ZOOM})" font-family="sans-serif">\n{"".join(parts)}</g>'
    return drawing.document((COLUMNS * COLUMN + 16) * ZOOM, (y + 6) * ZOOM, [ground, body]) + "\n"


if __name__ == "__main__":
    PATH.write_text(sheet(), encoding="utf-8")
