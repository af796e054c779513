TABLE = """
                                nobody link outsider observer assisting member admin operator
GET  operations/{id}/timeline/  401  403  404  200  200  200  200  404
GET  operations/{id}/replay/    401  403  404  200  200  200  200  404
"""


def scenes(county):
    return ()
