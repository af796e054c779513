TABLE = """
                                                     nobody link outs obs  asst memb admin site
GET    operations/{id}/map.pdf                          401  200  404  200  200  200  200  404
GET    operations/{id}/map.png                          401  200  404  200  200  200  200  404
"""


def requests(county, fire):
    return {}, {}
