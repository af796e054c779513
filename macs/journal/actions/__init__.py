"""The actions that every kind of operation has."""

from macs.journal.actions import participants, undo

__all__ = ["participants", "undo"]
