"""What takes over every screen: a Mayday, emergency traffic, an evacuation or a safety stop."""
