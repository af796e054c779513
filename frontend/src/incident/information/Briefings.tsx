import { Pencil, Plus, X } from "lucide-react";
import type { RecordOf } from "../../api/types";
import { dotted } from "../../api/words";
import { useNow, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useDue } from "../../ui/DueField";
import { TextField } from "../../ui/fields";
import { Earlier, Item, Items } from "../../ui/Items";
import { When } from "../../ui/When";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useEdit } from "../editing";
import { Topic } from "../requests/Topic";
import { useWrites } from "./rights";

type Briefing = RecordOf<"media_briefing">;

const LASTS_MS = 30 * 60_000;

export function Briefings() {
  const [writes, open, { act }, now] = [useWrites(), useOpen(), useAct(), useNow(30_000)];
  const all = useRecords("media_briefing").toSorted((a, b) => a.at.localeCompare(b.at));
  const isPast = ({ at }: Briefing) => Date.parse(at) + LASTS_MS < now;
  const row = (briefing: Briefing) => {
    const { id, title, at, place, speakers } = briefing;
    const tools = (
      <>
        <Button
          tone="quiet"
          icon={Pencil}
          aria-label={`Edit ${title}`}
          onPress={() => open(Schedule, { briefing })}
        />
        <Button
          tone="quiet"
          icon={X}
          aria-label={`Cancel ${title}`}
          onPress={() => act(`Cancel ${title}`, "briefing.cancel", { id })}
        />
      </>
    );
    return (
      <Item key={id} tools={writes && !isPast(briefing) && tools}>
        <strong>
          <When at={at} /> {title}
        </strong>
        <p className="soft">{dotted(place, speakers)}</p>
      </Item>
    );
  };
  const button = (
    <Button icon={Plus} aria-label="Schedule a briefing" onPress={() => open(Schedule, {})} />
  );
  return (
    <Topic title="Briefings" button={writes && button}>
      <Items none="None is scheduled.">{all.filter((each) => !isPast(each)).map(row)}</Items>
      <Earlier title="Held">{all.filter(isPast).map(row)}</Earlier>
    </Topic>
  );
}

function Schedule({ briefing, onClose }: { briefing?: Briefing } & Closable) {
  const [{ submit }, at, edit] = [
    useAct(),
    useDue("Time", "at", briefing?.at),
    useEdit(briefing ?? ({} as Briefing)),
  ];
  async function save(value: (name: string) => string) {
    const fields = {
      title: value("title"),
      place: value("place"),
      speakers: value("speakers"),
      at: at.need(),
    };
    if (!briefing) return submit(fields.title, "briefing.schedule", fields);
    return edit(fields, (body) =>
      submit(fields.title, "briefing.edit", { id: briefing.id, ...body }),
    );
  }
  return (
    <FormDialog title="Briefing" submit="Save" onSubmit={save} onClose={onClose}>
      <TextField
        label="Title"
        name="title"
        maxLength={200}
        defaultValue={briefing?.title ?? "Media briefing"}
        required
      />
      {at.field}
      <div className="fields">
        <TextField label="Place" name="place" maxLength={200} defaultValue={briefing?.place} />
        <TextField
          label="Speakers"
          name="speakers"
          maxLength={300}
          defaultValue={briefing?.speakers}
        />
      </div>
    </FormDialog>
  );
}
