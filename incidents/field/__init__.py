"""What a crew does from a phone, through its unit's link."""
