"""Several agencies commanding together: their seats, constraints, proposals and answers."""
