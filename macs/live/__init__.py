"""The websocket: catch-up, fan-out and presence."""
