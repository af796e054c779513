from django.conf import settings

from tests.support import basemaps

TABLE = """
                                                     nobody link outs obs  asst memb admin site
GET    basemaps/{basemap}/tiles/{z}/{x}/{y}/            401  200  200  200  200  200  200  200
"""


def requests(county, fire):
    file = settings.MACS_DATA / "roles.pmtiles"
    added = basemaps.add(basemaps.pmtiles(file, {(0, 0, 0): basemaps.picture()}))
    return {"basemap": added.key, "z": 0, "x": 0, "y": 0}, {}
