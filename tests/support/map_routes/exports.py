TABLE = """
                                 nobody link outs obs  asst memb admin site
GET    operations/{id}/map.geojson  401  200  404  200  200  200  200  404
GET    operations/{id}/map.kmz      401  200  404  200  200  200  200  404
GET    operations/{id}/map.gpx      401  200  404  200  200  200  200  404
GET    operations/{id}/map.gpkg     401  200  404  200  200  200  200  404
GET    operations/{id}/map.csv      401  200  404  200  200  200  200  404
"""


def requests(county, fire):
    return {}, {}
