"""Keeps text in a CSV from running as a formula, by an apostrophe that a reader can take away."""

import re

_WIDE = "\uff0d\uff1d\uff0b\uff20"  # Excel takes the full-width forms too.
_SIGN = f"[-=+@{_WIDE}]"
# A spreadsheet that splits at semicolons or tabs starts a cell after each, and after each line
# break, whatever the quotation marks. A dash and a word there is left as the list that it is,
# unless it could call something.
_BREAK = r"(?<=[;\t\r\n])"
_RISK = rf"""(?=[ "']*(?!- [^\W\d_][^\n(|!]*(?:\n|\Z)){_SIGN})"""
_FORMULA = re.compile(rf"\A(?=[\s']*{_SIGN})|{_BREAK}{_RISK}")
_LEFT_BY_TIDY = re.compile(rf"\A'(?='*[{_WIDE}])|{_BREAK}'{_RISK}")


def guarded(text: str) -> str:
    return _FORMULA.sub("'", text)


def unguarded(cell: str) -> str:
    """The text that was `guarded`, from a cell that has been through `tidy`."""
    return _LEFT_BY_TIDY.sub("", cell)
