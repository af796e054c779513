import { Mail, PenLine } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Badge } from "../../ui/Items";
import { Empty } from "../../ui/Status";
import { useMay } from "../acting";
import { useOpen } from "../dialogs";
import { Groups } from "../Groups";
import { Undelivered } from "../outreach/Undelivered";
import { usePlace } from "../place";
import { isSettled, useAwaitedMessages } from "./addressing";
import { MessageCard } from "./MessageCard";
import { WriteMessage } from "./WriteMessage";

const AT_A_TIME = 20;

export function Messages() {
  const [all, awaited] = [useRecords("message").toReversed(), useAwaitedMessages()];
  const [may, open, [most, setMost]] = [useMay(), useOpen(), useState(AT_A_TIME)];
  const settled = all.filter(isSettled);
  const groups = {
    "For you to answer": awaited,
    "Waiting on others": all.filter((each) => !isSettled(each) && !awaited.includes(each)),
    Answered: settled.slice(0, most),
  };
  return (
    <>
      {may("message.send") && (
        <Button icon={PenLine} onPress={() => open(WriteMessage, {})}>
          New message
        </Button>
      )}
      <Undelivered />
      {!all.length && (
        <Empty title="No messages">
          <p>Write to an agency or a position, and see when it is read and answered.</p>
        </Empty>
      )}
      <Groups of={groups}>{(message) => <MessageCard message={message} />}</Groups>
      {settled.length > most && (
        <Button tone="quiet" onPress={() => setMost(most + AT_A_TIME)}>
          Show earlier
        </Button>
      )}
    </>
  );
}

export const MessagesBadge = () => <Badge count={useAwaitedMessages().length} />;

/** Until it is acknowledged. */
export function MessageBanner() {
  const [first, ...others] = useAwaitedMessages().filter(({ acknowledged_at }) => !acknowledged_at);
  const { panel, linkTo } = usePlace();
  if (!first || panel === "messages") return null;
  return (
    <div
      className={`advice row ${first.urgent ? "urgent" : "news"}`}
      role="status"
      aria-label="Message"
    >
      <Mail />
      <p className="grow prose">
        <strong>
          {first.urgent && "Urgent. "}
          {first.sender}:
        </strong>{" "}
        {first.subject}{" "}
        {others.length > 0 && <span className="soft">and {others.length} more</span>}
      </p>
      <Link href={linkTo("messages")} className="button plain">
        Read
      </Link>
    </div>
  );
}
