import warnings

import pytest

from mapping.formats import read_map_file


@pytest.fixture
def saved(tmp_path):
    """Saves content under a name that says nothing of its format."""

    def save(content, name="upload"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    warnings.filterwarnings("ignore", module="pyogrio")  # As the reader does, and pytest undoes.
    return lambda content, crs=None: read_map_file(saved(content), name="upload", crs=crs)
