TABLE = """
                                                    nobody link outs obs asst memb admin site
GET operations/{id}/ogc                                       401 200 404 200 200 200 200 404
GET operations/{id}/ogc/                                      401 200 404 200 200 200 200 404
GET operations/{id}/ogc/api                                   401 200 404 200 200 200 200 404
GET operations/{id}/ogc/conformance                           401 200 404 200 200 200 200 404
GET operations/{id}/ogc/collections                           401 200 404 200 200 200 200 404
GET operations/{id}/ogc/collections/{collection}              401 200 404 200 200 200 200 404
GET operations/{id}/ogc/collections/{collection}/schema       401 200 404 200 200 200 200 404
GET operations/{id}/ogc/collections/{collection}/items        401 200 404 200 200 200 200 404
GET operations/{id}/ogc/collections/{collection}/items/{item} 401 200 404 200 200 200 200 404
"""


def requests(county, fire):
    return {"collection": "points", "item": fire.place()["id"]}, {}
