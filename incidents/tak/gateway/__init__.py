"""The listener and its connections, all on one event loop."""
