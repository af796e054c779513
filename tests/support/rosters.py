"""A small roster, the means to save it as a file, and an agency's roster through the API."""

import csv
from io import BytesIO, StringIO

from openpyxl import Workbook

from tests.support.api import ok, problem

CLEAN = [
    ["Call sign", "Kind", "Type", "Station", "People", "Crew", "Qualifications"],
    ["7401", "Tender", "2", "3", "2", "", ""],
    ["E11", "Engine", "1", "1", "4", "Peña, José; Lee, Ann", "Paramedic, Extrication"],
    ["L1", "Ladder", "", "Côte Road", "", "Ben Cole", ""],
    ["M2", "Ambulance", "ALS", "2", "2", "", "Paramedic"],
]
_FIELDS = ["call_sign", "kind", "type", "station", "personnel", "crew", "qualifications"]
UNITS = [
    dict(zip(_FIELDS, values, strict=True))
    for values in [
        ["7401", "tender", "2", "3", 2, [], []],
        ["E11", "engine", "1", "1", 4, ["Peña, José", "Lee, Ann"], ["Paramedic", "Extrication"]],
        ["L1", "ladder", "", "Côte Road", 1, ["Ben Cole"], []],
        ["M2", "ambulance", "ALS", "2", 2, [], ["Paramedic"]],
    ]
]


def as_csv(rows, separator=",", ending="\n", **options):
    text = StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending, **options).writerows(rows)
    return text.getvalue()


def as_workbook(adjust=lambda book: None, **sheets):
    book, saved = Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    adjust(book)
    book.save(saved)
    return saved.getvalue()


class Roster:
    def __init__(self, client, agency="FD"):
        self.client, self.path = client, f"agencies/{agency}/units/"

    def units(self):
        return {unit["call_sign"]: unit for unit in ok(self.client.get(self.path))}

    def described(self):
        return [{name: unit[name] for name in _FIELDS} for unit in self.units().values()]

    def add(self, call_sign, **fields):
        return ok(self.client.post(self.path, json={"call_sign": call_sign, **fields}), 201)

    def edit(self, unit, **fields):
        return self.client.patch(f"{self.path}{unit['id']}/", json=fields)

    def remove(self, unit):
        return self.client.delete(f"{self.path}{unit['id']}/")

    def send(self, content, headers=None, **query):
        path = f"{self.path}import/"
        return self.client.post(path, content=content, headers=headers, params=query)

    def load(self, content, **options):
        return ok(self.send(content, **options))

    def refused(self, content, **options):
        before = self.units()
        refusal = problem(self.send(content, **options), 400)
        assert self.units() == before, "A refused import changed something"
        return refusal
