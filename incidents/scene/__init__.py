"""The incident itself: what and where it is, and its opening and closing."""
