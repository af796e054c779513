"""E-mail and signed webhooks, for those who are not watching."""
