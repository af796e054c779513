import json
import os
import subprocess

import pytest
from click.testing import CliRunner

from macs.cli import main
from tests.mapping.formats.files import kml, layer, written
from tests.support.installation import MACS


def convert(*arguments):
    return CliRunner().invoke(main, ["convert", *map(str, arguments)])


@pytest.mark.embedded_profile
def test_convert_prints_geojson_says_what_it_skipped_and_keeps_no_data(saved, tmp_path):
    table = saved("Name,X,Y\nCañón,-8574940.376,4705925.006\nLost\x1b[2J,,\n")
    environment = os.environ | {"MACS_DATA": str(tmp_path / "data")}

    run = subprocess.run(
        [*MACS, "convert", table, "--crs", "EPSG:3857"], capture_output=True, env=environment
    )

    (feature,) = json.loads(run.stdout)["features"]
    assert feature["properties"] == {"Name": "Cañón"}
    assert feature["geometry"]["coordinates"] == pytest.approx([-77.03, 38.89], abs=1e-4)
    assert run.stderr.decode() == "Skipped: Row 3 (“Lost [2J”). It has no position.\n"
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("X,Y\n-8574940,4705925", "Give it with --crs."),
        (kml("<NetworkLink/>"), "Skipped: Network link."),
        (b"%PDF-1.7", "This is a PDF."),
    ],
)
def test_convert_fails_with_the_reason_and_prints_nothing(saved, content, said):
    result = convert(saved(content))

    assert (result.exit_code, result.stdout) == (1, "")
    assert said in result.stderr


def test_convert_takes_a_shapefile_or_geodatabase_that_is_not_zipped(saved, tmp_path):
    sites = layer(["POINT (1 2)"], {"NAME": ["A"]})
    (tmp_path / "a.gdb").mkdir()
    files = written("a.shp", sites) | written("a.gdb", sites | {"driver": "OpenFileGDB"})
    for name, content in files.items():
        saved(content, name)

    for name in ("a.shp", "a.gdb"):
        (feature,) = json.loads(convert(tmp_path / name).stdout)["features"]
        assert feature["properties"] == {"NAME": "A"}
