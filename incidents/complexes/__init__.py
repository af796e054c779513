"""Incidents run under one command, as its branches or divisions."""
