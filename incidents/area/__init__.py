"""Area command: ranking incidents, and moving scarce resources between them."""
