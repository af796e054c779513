"""A placemark's description: HTML, in which ArcGIS also puts the attributes, as a table."""

import html
import re

_IS_HTML = re.compile(
    r"</(a|b|i|u|p|div|span|font|td|li|h\d|em|strong|html)>|<(br|hr|p|img|table)\b[^<>]*>",
    re.IGNORECASE,
)
_TAG = re.compile(r"<(/?[a-z][a-z0-9:]*+|[!?])[^<>]*+>", re.IGNORECASE)
_UNSEEN = ("script", "style", "head")
_BREAKS = {"br", "p", "div", "li", "hr", "h1", "h2", "h3", "h4", "table"}


def read(description: str) -> tuple[str, dict[str, str | None]]:
    """Its words as plain text, and the rows of any table of names and values."""
    if not _IS_HTML.search(description):
        return description.strip(), {}
    prose: list[str] = []
    table: dict[str, str | None] = {}
    cells: list[str] = []
    unseen = ""

    def end_row() -> None:
        row = [" ".join(cell.split()) for cell in cells]
        if len(row) == 2 and 0 < len(row[0]) <= 100:
            table[row[0].removesuffix(":")] = None if row[1].lower() in ("", "<null>") else row[1]
        else:
            prose.append(f"\n{' '.join(row)}\n")
        cells.clear()

    pieces = _TAG.split(f"<p>{description}")
    for tag, text in zip(map(str.lower, pieces[1::2]), pieces[2::2], strict=True):
        if unseen or tag in _UNSEEN:
            unseen = "" if tag == f"/{unseen}" else unseen or tag
            if unseen:
                continue
        if tag.lstrip("/") in ("tr", "table"):
            end_row()
        elif tag in ("td", "th"):
            cells.append("")
        text = ("\n" if tag.lstrip("/") in _BREAKS else "") + html.unescape(text)
        if cells:
            cells[-1] += text
        else:
            prose.append(text)
    end_row()
    lines = (" ".join(line.split()) for line in "".join(prose).splitlines())
    text = "\n".join(filter(None, lines))
    # ArcGIS heads its table with one of the values.
    return "" if text in table.values() else text, table
