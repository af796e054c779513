"""What an EOC and a JIC share: desks, shift handover, and links to what they support."""
