"""Which events are sent by e-mail and webhook, to whom, and in what words."""
