import pytest

from mapping.formats import UnreadableMap
from tests.mapping.formats.files import kml, placemark, skips, wkt, zipped

SQUARE = "0,0 4,0 4,4 0,4 0,0"


def ring(side, coordinates):
    return f"<{side}><LinearRing><coordinates>{coordinates}</coordinates></LinearRing></{side}>"


def line(coordinates):
    return f"<LineString><coordinates>{coordinates}</coordinates></LineString>"


def track(*fixes):
    return f"<gx:Track>{''.join(f'<gx:coord>{fix}</gx:coord>' for fix in fixes)}</gx:Track>"


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (line("1,2,0 3,4,0"), "LINESTRING (1 2, 3 4)"),
        (line("\n\t1, 2, 0\n\t3 , 4, 0\n"), "LINESTRING (1 2, 3 4)"),
        (line("1, 2 3, 4"), "LINESTRING (1 2, 3 4)"),
        (line("1,2,0,3,4,0"), "LINESTRING (1 2, 3 4)"),
        (line("1,2,0, 3,4,0,"), "LINESTRING (1 2, 3 4)"),
        (line("1,2, 3,4, 5,6,"), "LINESTRING (1 2, 3 4, 5 6)"),
        (line("+1e0,.2e1,NaN 3.,4"), "LINESTRING (1 2, 3 4)"),
        (line("1,2"), "POINT (1 2)"),
        (track("1 2 9", "", "3 4 9"), "LINESTRING (1 2, 3 4)"),
        (
            f"<gx:MultiTrack>{track('1 2', '3 4')}{track()}{track('5 6', '7 8')}</gx:MultiTrack>",
            "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
        ),
        (
            f"<Polygon>{ring('outerBoundaryIs', '0,0 4,0 4,4')}</Polygon>",
            "POLYGON ((0 0, 4 0, 4 4, 0 0))",
        ),
        (
            f"<Polygon>{ring('outerBoundaryIs', SQUARE)}{ring('innerBoundaryIs', '1,1 2,1 2,2')}"
            f"{ring('innerBoundaryIs', '')}</Polygon>",
            "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 1))",
        ),
        (
            "<MultiGeometry><MultiGeometry><Point><coordinates>1,2</coordinates></Point>"
            f"</MultiGeometry>{line('1,2 3,4')}</MultiGeometry>",
            "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (1 2, 3 4))",
        ),
        (
            "<Model><Location><longitude>1</longitude><latitude>2</latitude></Location></Model>",
            "POINT (1 2)",
        ),
        (line("179,1 -179,1"), "MULTILINESTRING ((179 1, 180 1), (-180 1, -179 1))"),
        (line("179,1 181,1"), "MULTILINESTRING ((179 1, 180 1), (-180 1, -179 1))"),
    ],
)
def test_a_placemark_is_one_feature_however_its_shape_is_written(read, shape, expected):
    found = read(kml(f"<Placemark>{shape}</Placemark>"))

    assert (wkt(found), found.skipped) == ([expected], [])


@pytest.mark.parametrize(
    "document",
    [
        kml(placemark("Cañón & Río")),
        kml(placemark("Ca&ntilde;&#243;n&nbsp;&amp; R&#xed;o")),
        kml(placemark("Cañón &amp; Río\x0b&#1;")),
        kml(placemark("<![CDATA[Cañón & Río]]>", more="<Snippet>a < b & c</Snippet>")),
        kml(placemark("Cañón &amp; Río", more="<description>One<br>two</description>")),
        "\n\n<?xml version='1.0'?>" + kml(placemark("Cañón &amp; Río", more="<gx:x/><atom:y/>")),
        "<!-- Saved -->\n<!DOCTYPE kml>" + kml(placemark("Cañón &amp; Río")) + "\0\0",
        placemark("Cañón &amp; Río"),
        kml(placemark("Cañón &amp; Río")).replace("<", "<kml:").replace("<kml:/", "</kml:"),
        kml(placemark("Cañón &amp; Río")).encode("utf-16"),
        kml(placemark("Cañón &amp; Río")).encode("utf-16-be"),
        kml(placemark("Cañón &amp; Río")).encode("utf-8-sig"),
        f'<?xml version="1.0" encoding="UTF-16"?>{kml(placemark("Cañón &amp; Río"))}'.encode(),
        f'<?xml version="1.0" encoding="UTF-8"?>{kml(placemark("Cañón & Río"))}'.encode("cp1252"),
        f'<?xml version="1.0" encoding="cp850"?>{kml(placemark("Cañón & Río"))}'.encode("cp850"),
    ],
)
def test_what_google_earth_forgives_is_read(read, document):
    found = read(document)

    assert [" ".join(name.split()) for name in found.names] == ["Cañón & Río"]
    assert (found.format, wkt(found), found.skipped) == ("KML", ["POINT (-77.03 38.89)"], [])


def test_mending_a_late_fault_repeats_no_placemark(read):
    found = read(kml("".join(map(placemark, range(6000))) + placemark("R&D")))

    assert found.names == [*map(str, range(6000)), "R&D"]


def test_attributes_come_from_data_schemas_folders_and_arcgis_balloons(read):
    fields = {"flow": "int", "code": "int", "psi": "double", "wet": "bool"}
    schema = "".join(f'<SimpleField name="{name}" type="{kind}"/>' for name, kind in fields.items())
    values = {"flow": "1500", "code": "007", "psi": "NaN", "wet": "1"}
    simple = "".join(f'<SimpleData name="{k}">{v}</SimpleData>' for k, v in values.items())
    data = '<Data name="zip"><value>02134</value></Data><Data name="name"><value>H</value></Data>'
    balloon = (
        "<html><head><style>td {}</style></head><body><table><tr><td>ICP</td></tr><tr><td><table>"
        "<tr><td>Site</td><td>ICP</td></tr><tr><td>Owner</td><td>&lt;Null&gt;</td></tr>"
        "</table></td></tr></table><script>alert(1)</script></body></html>"
    )
    first = placemark(
        more=f"<ExtendedData>{data}<SchemaData>{simple}</SchemaData></ExtendedData>"
        f"<description><![CDATA[{balloon}]]></description>"
    )
    second = placemark("DP", more="<description>&lt;b>Gate&lt;/b>&lt;br>a &lt; b</description>")

    found = read(
        kml(
            f"<Schema>{schema}</Schema><Folder><name>Water</name>"
            f"<Folder><name>North</name>{first}</Folder>{second}</Folder>"
        )
    )

    assert found.columns == {
        "name": ["ICP", "DP"],
        "folder": ["Water / North", "Water"],
        "description": [None, "Gate\na < b"],
        "Site": ["ICP", None],
        "Owner": [None, None],
        "zip": ["02134", None],
        "name 2": ["H", None],
        "flow": [1500, None],
        "code": ["007", None],
        "psi": [None, None],
        "wet": [True, None],
    }


def test_an_old_file_may_have_its_own_kind_of_placemark(read):
    schema = '<Schema parent="Placemark" name="S_a"><SimpleField name="FLOW" type="int"/></Schema>'

    found = read(kml(schema + placemark(more="<FLOW>750</FLOW>").replace("Placemark", "S_a")))

    assert found.columns == {"name": ["ICP"], "FLOW": [750]}


def test_everything_left_out_is_reported(read):
    found = read(
        kml(
            "<NetworkLink><name>Feed</name><Link><href>feed.kml</href></Link></NetworkLink>"
            "<GroundOverlay/><Placemark><name>Note</name></Placemark>"
            "<Placemark><address>1 Main St</address></Placemark>"
            + placemark("Typo", "-77,03,38,89")
            + placemark("Far", "-77.03,138.89")
            + placemark("A")
            + placemark("B")
        )
    )

    assert found.names == ["A", "B"]
    assert skips(found) == [
        "Network link “Feed”: MACS does not follow links. Import the file that it names.",
        "Ground overlay: It is a picture, not a shape.",
        "Placemark 1 (“Note”): It has no shape.",
        "Placemark 2: It has an address, but no position.",
        "Placemark 3 (“Typo”): Its coordinates are damaged, or too few for its kind of shape.",
        "Placemark 4 (“Far”): Longitude -77.03, latitude 138.89 is not on Earth.",
    ]


def test_a_file_that_breaks_off_gives_what_came_before_and_says_so(read):
    whole = kml(f"{placemark('A')}\n{placemark('B')}")

    found = read(whole[:-50])

    assert found.names == ["A"]
    assert found.skipped[0].where == "Everything from line 2"
    with pytest.raises(UnreadableMap, match="breaks off"):
        read(whole[:90])


def test_every_document_of_a_kmz_is_read_and_a_link_among_them_is_no_loss(read):
    link = "<NetworkLink><Link><href>files/north%20side.kml</href></Link></NetworkLink>"
    files = {
        "doc.kml": kml(link + placemark("A")),
        "files/north side.kml": kml(placemark("B")),
        "files/icon.png": b"\x89PNG",
    }

    found = read(zipped(files))

    assert (found.format, found.names, found.skipped) == ("KMZ", ["A", "B"], [])
    assert found.columns["layer"] == ["doc", "north side"]


def test_a_tak_data_package_gives_its_maps_and_names_the_rest(read):
    package = {
        "MANIFEST/manifest.xml": "<MissionPackageManifest/>",
        "5f1e/sites.kmz": zipped({"doc.kml": kml(placemark())}),
        "77aa/77aa.cot": "<?xml version='1.0'?><event/>",
    }

    found = read(zipped(package))

    assert found.names == ["ICP"]
    assert skips(found) == ["File “77aa/77aa.cot”: It is a TAK event (Cursor-on-Target)."]
