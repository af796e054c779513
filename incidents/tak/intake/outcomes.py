from dataclasses import dataclass


@dataclass(frozen=True)
class Outcome:
    reply: str = ""  # For the sender, as a line of chat from MACS.
    # The sender's copy of this thing may now differ from the picture, and is to be put right.
    astray: bool = False


TAKEN = Outcome()
