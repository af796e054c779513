import { Pencil, Plus, X } from "lucide-react";
import type { RecordOf } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea, TextField } from "../../ui/fields";
import { Item, Items } from "../../ui/Items";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { Topic } from "../requests/Topic";
import { useNotPeople } from "./fields";
import { useWrites } from "./rights";

type Point = RecordOf<"talking_point">;

export function TalkingPoints() {
  const [points, writes, open, { act }] = [
    useRecords("talking_point"),
    useWrites(),
    useOpen(),
    useAct(),
  ];
  const button = (
    <Button icon={Plus} aria-label="Add a talking point" onPress={() => open(WritePoint, {})} />
  );
  const tools = (point: Point) => (
    <>
      <Button
        tone="quiet"
        icon={Pencil}
        aria-label={`Edit: ${point.text}`}
        onPress={() => open(WritePoint, { point })}
      />
      <Button
        tone="quiet"
        icon={X}
        aria-label={`Withdraw: ${point.text}`}
        onPress={() => act("Withdraw a talking point", "talking_point.remove", { id: point.id })}
      />
    </>
  );
  return (
    <Topic title="Talking points" button={writes && button}>
      <Items none="What every spokesperson should say alike. They are not published.">
        {points.map((point) => (
          <Item key={point.id} tools={writes && tools(point)}>
            {point.question && <p className="soft">If asked: {point.question}</p>}
            {point.text}
          </Item>
        ))}
      </Items>
    </Topic>
  );
}

function WritePoint({ point, onClose }: { point?: Point } & Closable) {
  const [{ submit }, { trying, read, field }] = [useAct(), useNotPeople()];
  function save(value: (name: string) => string) {
    const body = { text: value("text"), question: value("question"), not_people: read(value) };
    const words = `Talking point: ${body.text}`;
    if (!point) return trying(submit(words, "talking_point.add", body));
    const meta = { was: { text: point.text, question: point.question } };
    return trying(submit(words, "talking_point.edit", { id: point.id, meta, ...body }));
  }
  return (
    <FormDialog title="Talking point" submit="Save" onSubmit={save} onClose={onClose}>
      <TextArea
        label="What to say"
        name="text"
        maxLength={1000}
        defaultValue={point?.text}
        required
        autoFocus
      />
      <TextField
        label="Only if asked (optional)"
        name="question"
        maxLength={300}
        defaultValue={point?.question}
      />
      {field}
    </FormDialog>
  );
}
