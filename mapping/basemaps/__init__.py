"""What lies under the map: tile files on disk, and tile services."""
