"""The gateway through which TAK clients share an incident's picture."""
