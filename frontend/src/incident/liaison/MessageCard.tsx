import "./liaison.css";
import { Check, CheckCheck, Eye, Reply, Send } from "lucide-react";
import { useEffect } from "react";
import { dotted, restriction } from "../../api/words";
import { useOperation, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea } from "../../ui/fields";
import { Menu, MenuItem } from "../../ui/Menu";
import { RestrictedTag } from "../../ui/Tags";
import { When } from "../../ui/When";
import { useAct, useStanding } from "../acting";
import { AttachButton, Attached } from "../attachments/Attachments";
import { useOpen } from "../dialogs";
import { isSettled, type Message, useAddressing, useAwaitedMessages } from "./addressing";

export function MessageCard({ message }: { message: Message }) {
  const { id, subject, text, sender, sender_position, agency, origin, origin_name } = message;
  const [here, { isForMe, relays }, open, { act }] = [
    useOperation(),
    useAddressing(),
    useOpen(),
    useAct(),
  ];
  const [mine, heard] = [isForMe(message), relays(message)];
  useReceipt(message);
  const acknowledge = () => act(`Acknowledge “${subject}”`, "message.acknowledge", { id, heard });
  const reply = () => open(Answer, { message, heard });
  return (
    <article className="card message" aria-label={subject} data-settled={isSettled(message)}>
      <header className="row">
        <h3 className="grow prose">{subject}</h3>
        {message.urgent && <span className="tag caution">URGENT</span>}
        <RestrictedTag to={restriction(message)} />
        <AttachButton subject={{ type: "message", id }} />
      </header>
      <p className="soft prose">
        To <strong>{message.to_name}</strong> from{" "}
        {dotted(sender, sender_position, agency, origin !== here.id && origin_name)} ·{" "}
        <When at={message.sent_at} />
        {message.approved_by && ` · Approved by ${message.approved_by}`}
      </p>
      <p className="prose">{text}</p>
      <Attached subject={{ type: "message", id }} />
      {message.reply && <blockquote className="prose">{message.reply}</blockquote>}
      <footer className="row wrap">
        <State message={message} />
        {mine && !message.acknowledged_at && (
          <Button
            tone={message.reply_wanted ? "plain" : "primary"}
            icon={Check}
            onPress={acknowledge}
          >
            Acknowledge
          </Button>
        )}
        {mine && !message.replied_at && (
          <Button tone={message.reply_wanted ? "primary" : "plain"} icon={Reply} onPress={reply}>
            Reply
          </Button>
        )}
        {heard && !message.replied_at && (
          <Menu label={`More for ${subject}`}>
            {!message.acknowledged_at && (
              <MenuItem onAction={acknowledge}>Record that they acknowledged</MenuItem>
            )}
            <MenuItem onAction={reply}>Record their reply</MenuItem>
          </Menu>
        )}
      </footer>
    </article>
  );
}

function State({ message }: { message: Message }) {
  const steps = [
    { Icon: Reply, at: message.replied_at, words: `Reply from ${message.replied_by}` },
    {
      Icon: CheckCheck,
      at: message.acknowledged_at,
      words: `Acknowledged by ${message.acknowledged_by}`,
    },
    { Icon: Eye, at: message.received_at, words: `Seen by ${message.received_by}` },
  ];
  const { Icon, at, words } = steps.find((each) => each.at) ?? {
    Icon: Send,
    words: "Not seen yet",
  };
  return (
    <p className="row grow message-state">
      <Icon />
      <span className="prose">
        {words} {at && <When at={at} />}
        {message.reply_wanted && !message.replied_at && " · Reply wanted"}
      </span>
    </p>
  );
}

/** It has reached its addressee once their screen has shown it. */
function useReceipt({ id, received_at }: Message): void {
  const [{ outbox }, operation, agency] = [useSync(), useOperation().id, useStanding()?.agency];
  const owed = useAwaitedMessages().some((each) => each.id === id) && !received_at;
  useEffect(() => {
    if (!owed) return;
    const timer = setInterval(() => {
      if (document.hidden) return;
      clearInterval(timer);
      const body = { id, meta: { agency } };
      // The only refusal is that a colleague's screen was quicker.
      outbox.send(operation, { name: "message.receive", body }).catch(() => undefined);
    }, 1000);
    return () => clearInterval(timer);
  }, [owed, id, operation, agency, outbox]);
}

function Answer({ message, heard, onClose }: { message: Message; heard: boolean } & Closable) {
  const { submit } = useAct();
  const reply = (value: (name: string) => string) =>
    submit(`Reply: ${value("text")}`, "message.reply", {
      id: message.id,
      text: value("text"),
      heard,
    });
  return (
    <FormDialog
      title={message.subject}
      submit="Send the reply"
      onSubmit={reply}
      onClose={onClose}
      lengthy
    >
      <p className="prose">{message.text}</p>
      <TextArea
        label="Reply"
        name="text"
        rows={4}
        hint={heard && `This is recorded as the word of ${message.to_name}, which you heard.`}
        required
        autoFocus
      />
    </FormDialog>
  );
}
