"""The Common Alerting Protocol: its words, and reading and writing it. It has no database."""
