"""Where units and devices are. Positions are no entries: the latest wins, and tracks are apart."""
