"""Runs Typst. A template is given its data as JSON, so that nothing typed is ever markup."""

from functools import cache
from typing import Any, Literal

import orjson
import typst

from mapping.printing.lettering import FONTS

Format = Literal["pdf", "png"]


def typeset(
    template: bytes, format: Format = "pdf", ppi: float = 144, tagged: bool = True, **data: Any
) -> bytes:
    """Each of `data` is in `sys.inputs`. A `tagged` PDF can be followed by a screen reader."""
    inputs = {name: orjson.dumps(value, default=float).decode() for name, value in data.items()}
    compiler = typst.Compiler(template, root=str(FONTS), font_paths=_fonts(), sys_inputs=inputs)
    made = compiler.compile(format=format, ppi=ppi, pdf_tags=tagged)
    assert isinstance(made, bytes)
    return made


@cache
def _fonts() -> typst.Fonts:
    """The system's own stand in for scripts that Source Sans lacks."""
    return typst.Fonts(font_paths=[str(FONTS)])
