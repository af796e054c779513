from incidents.doctrine.engine import RULES
from incidents.doctrine.models import Notice, Strength
from incidents.doctrine.triggers import NOTICE_SETTLING
from macs.api.inputs import Text
from macs.api.problems import Invalid, Refusal
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action


class NoticeInput(ActionInput):
    id = Reference(Notice, source="notice")


class ExplainNoticeInput(NoticeInput):
    reason = Text(1000)


@action("notice.explain", input=ExplainNoticeInput, by=ANY_MEMBER, when_closed=True)
def explain_notice(act: Act, *, notice: Notice, reason: str) -> str:
    """Give the reason that a rule asked for, if it did not come with the action."""
    NOTICE_SETTLING.fire(act, notice)
    if notice.strength != Strength.REASON:
        raise Invalid({"id": "This notice asks for no reason. Dismiss it instead."})
    act.edit(notice, reason=reason, settled_at=act.occurred_at)
    return f"Reason given ({RULES[notice.rule].title.lower()}): {reason}"


@action("notice.dismiss", input=NoticeInput, by=ANY_MEMBER, when_closed=True)
def dismiss_notice(act: Act, *, notice: Notice) -> str:
    """Put advice or an announcement away for everyone. Advice returns if it turns urgent."""
    NOTICE_SETTLING.fire(act, notice)
    if notice.strength == Strength.REASON:
        raise Refusal(notice.rule, "This stays flagged until someone gives a reason.")
    act.edit(notice, settled_at=act.occurred_at)
    return f"Notice dismissed: {notice.text}"
