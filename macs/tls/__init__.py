"""The installation's own certificate authority, for networks that no public one can vouch for."""
