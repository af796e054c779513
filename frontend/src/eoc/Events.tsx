import { Plus } from "lucide-react";
import { restriction } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { Topic } from "../incident/requests/Topic";
import { useOperation, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextArea } from "../ui/fields";
import { Earlier, Item, Items } from "../ui/Items";
import { RestrictedTag } from "../ui/Tags";
import { When } from "../ui/When";

const LATEST = 15;

/** The newest first, without those that this EOC has only passed on. */
export function useEvents() {
  const { id } = useOperation();
  return useRecords("significant_event")
    .filter(({ origin, seq }) => origin !== id || !seq)
    .sort((a, b) => b.at.localeCompare(a.at));
}

export function Events() {
  const [{ id: here }, may, open] = [useOperation(), useMay(), useOpen()];
  const rows = useEvents().map(({ id, at, text, origin, origin_name, reported_by, audience }) => (
    <Item key={id}>
      <p className="soft">
        <When at={at} /> · {origin === here ? reported_by : origin_name}{" "}
        <RestrictedTag to={restriction({ audience, agency: null })} />
      </p>
      {text}
    </Item>
  ));
  const button = (
    <Button icon={Plus} aria-label="Log an event" onPress={() => open(LogEvent, {})} />
  );
  return (
    <Topic title="Significant events" button={may("event.log") && button}>
      <Items none="A linked incident passes one up with a tap in its journal.">
        {rows.slice(0, LATEST)}
      </Items>
      <Earlier title="Earlier">{rows.slice(LATEST)}</Earlier>
    </Topic>
  );
}

function LogEvent({ onClose }: Closable) {
  const { submit } = useAct();
  const log = (value: (name: string) => string) =>
    submit(value("text"), "event.log", { text: value("text") });
  return (
    <FormDialog title="Log an event" submit="Log it" onSubmit={log} onClose={onClose}>
      <TextArea label="What happened" name="text" required autoFocus />
    </FormDialog>
  );
}
