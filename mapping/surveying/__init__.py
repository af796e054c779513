"""Questions about the ground: where is it, how far, and what lies there."""
