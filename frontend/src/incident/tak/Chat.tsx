import { Reply, SendHorizontal } from "lucide-react";
import { type SubmitEvent, useRef, useState } from "react";
import type { Audience, RecordOf } from "../../api/types";
import { restriction } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Options } from "../../ui/fields";
import { Item, Items } from "../../ui/Items";
import { RestrictedTag } from "../../ui/Tags";
import { When } from "../../ui/When";
import { useAct, useMay, useStanding } from "../acting";
import { Topic } from "../requests/Topic";
import { useReadingChat } from "./unread";

const AT_FIRST = 4;
const MORE = 20;
/** A choice of recipient is one of these, or a client's id. */
const EVERYONE = "viewers";
const OWN_AGENCY = "agencies";

export function Chat() {
  const [lines, clients] = [useRecords("tak_chat").toReversed(), useTable("tak_client")];
  const [most, setMost] = useState(AT_FIRST);
  const [[to, setTo], [text, setText]] = [useState(EVERYONE), useState("")];
  const input = useRef<HTMLInputElement>(null);
  const [{ act }, agency] = [useAct(), useStanding()?.agency ?? ""];
  const mayWrite = useMay()("tak_chat.send") && clients.size > 0;
  useReadingChat();

  const audiences: Record<string, Audience> = {
    [EVERYONE]: { level: "viewers" },
    [OWN_AGENCY]: { level: "agencies", agencies: [agency] },
  };
  const recipients = {
    [EVERYONE]: "To everyone, links too",
    [OWN_AGENCY]: `To ${agency} only`,
    ...Object.fromEntries([...clients.values()].map(({ id, name }) => [id, `To ${name}`])),
  };
  // What was meant for one client must not go to everyone because that client has gone.
  const gone = !(to in recipients);

  function send(event: SubmitEvent) {
    event.preventDefault();
    if (!text.trim() || gone) return;
    const audience = audiences[to];
    act(text, "tak_chat.send", audience ? { text, audience } : { text, to });
    setText("");
  }

  function reply(client: string) {
    setTo(client);
    input.current?.focus();
  }

  return (
    <Topic title="Chat">
      {mayWrite && (
        <form className="tak-composer" onSubmit={send}>
          <select
            className="input"
            aria-label="Who it is for"
            value={to}
            onChange={(event) => setTo(event.target.value)}
          >
            <Options of={gone ? { [to]: "That client has gone", ...recipients } : recipients} />
          </select>
          <input
            ref={input}
            className="input"
            aria-label="Line of chat"
            placeholder="Write to TAK"
            maxLength={2000}
            enterKeyHint="send"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          <Button type="submit" icon={SendHorizontal} aria-label="Send to TAK" isDisabled={gone} />
        </form>
      )}
      <Items none="Nothing has been said yet.">
        {lines.slice(0, most).map((line) => {
          const from = mayWrite ? clients.get(line.client ?? "") : undefined;
          return <Line key={line.id} line={line} onReply={from && (() => reply(from.id))} />;
        })}
      </Items>
      {lines.length > most && (
        <Button tone="quiet" onPress={() => setMost(most + MORE)}>
          Show earlier
        </Button>
      )}
    </Topic>
  );
}

function Line({ line, onReply }: { line: RecordOf<"tak_chat">; onReply?(): void }) {
  const { sender, to_names, at, text } = line;
  const tools = onReply && (
    <Button tone="quiet" icon={Reply} aria-label={`Reply to ${sender}`} onPress={onReply} />
  );
  return (
    <Item tools={tools}>
      <p>
        <strong>{sender}</strong>{" "}
        <span className="soft">
          to {to_names.join(", ") || "everyone"} · <When at={at} />
        </span>{" "}
        <RestrictedTag to={restriction(line)} />
      </p>
      <p className="tak-text">{text}</p>
    </Item>
  );
}
