"""Checks the feeds that a site administrator has set up, and hands their alerts to EOCs."""
