"""All that lets MACS run with no other server and no system package."""
