"""The platform: agencies, journals and live updates. It knows nothing of maps or ICS."""
