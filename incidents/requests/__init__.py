"""Resource requests, from the asking to the unit's arrival, and forecasts of need."""
