TABLE = """
heading
"""


def scenes(county):
    yield from ()
