"""Reference layers, which an agency keeps between incidents."""
