"""Devices in vehicles, which report where a unit is by the OsmAnd and Traccar HTTP forms."""
