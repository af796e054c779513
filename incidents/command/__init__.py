"""Command: who holds it and each other position, what it declares, and the advice it is given."""
