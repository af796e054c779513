from incidents.area.models import Decision, Topic
from macs.journal.act import Act


def log(area: Act, topic: Topic, text: str, reason: str = "") -> str:
    """Add to the log of decisions, and return the sentence for the journal."""
    reason = reason or area.first.meta.get("reason", "")
    made = {"made_by": area.speaker, "made_at": area.occurred_at}
    area.save(Decision(topic=topic, text=text, reason=reason, **made))
    return with_reason(text, reason)


def with_reason(text: str, reason: str) -> str:
    return f"{text}. Reason: {reason}" if reason else text
