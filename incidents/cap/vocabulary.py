NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"

CATEGORIES = (
    *("Geo", "Met", "Safety", "Security", "Rescue", "Fire"),
    *("Health", "Env", "Transport", "Infra", "CBRNE", "Other"),
)
RESPONSES = (
    *("Shelter", "Evacuate", "Prepare", "Execute", "Avoid"),
    *("Monitor", "Assess", "AllClear", "None"),
)
URGENCIES = ("Immediate", "Expected", "Future", "Past", "Unknown")
SEVERITIES = ("Extreme", "Severe", "Moderate", "Minor", "Unknown")
CERTAINTIES = ("Observed", "Likely", "Possible", "Unlikely", "Unknown")

# The characters that a wireless emergency alert may have: on any phone, and on a newer one.
SHORT_TEXT, LONG_TEXT = 90, 360
EXERCISE_MARK = "EXERCISE: "  # It starts each of those texts in an exercise, and counts.
