"""The air operations branch: landing sites, aircraft, missions and flight restrictions."""
