"""An assignment costs the same however large the board. `./run bench assign` times it."""

import re
from itertools import islice

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support import large_board
from tests.support.api import ok


def queries_of_two_assignments(fire, units):
    """The SQL of one that raises two notices, and of one that clears them."""
    board = large_board.build(lambda name, **body: ok(fire.send(name, **body)), units)
    made = []
    for n, body in enumerate(islice(board.assignments(), 2)):
        with CaptureQueriesContext(connection) as queries:
            entry = ok(fire.send("unit.assign", key=str(n), **body))
        assert [change["type"] for change in entry["changes"]] == ["unit", "notice", "notice"]
        made.append([query["sql"] for query in queries if "SAVEPOINT" not in query["sql"]])
    return made


@pytest.mark.parametrize("units", [20, 200])
def test_an_assignment_makes_a_fixed_number_of_queries(fire, units):
    assert [len(each) for each in queries_of_two_assignments(fire, units)] == [35, 36]


@pytest.mark.embedded_profile
def test_no_query_of_an_assignment_reads_a_whole_table_or_a_whole_incident(fire):
    plans = []
    with connection.cursor() as cursor:
        for sql in (sql for each in queries_of_two_assignments(fire, 20) for sql in each):
            plans += [row[-1] for row in cursor.execute(f"EXPLAIN QUERY PLAN {sql}").fetchall()]

    broad = [each for each in plans if each.startswith("SCAN") or each.endswith("(operation_id=?)")]
    # An incident has few agencies and few alarms, and only one open PAR.
    small = "journal_participant|journal_oversight|CONSTANT|alarms_alarm|one_par_at_a_time"
    assert [each for each in broad if not re.search(small, each)] == []
