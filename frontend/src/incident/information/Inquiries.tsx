import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { dotted } from "../../api/words";
import { useNow, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useDue } from "../../ui/DueField";
import { Chips, TextArea, TextField } from "../../ui/fields";
import { Earlier, Item, Items } from "../../ui/Items";
import { When } from "../../ui/When";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { Topic } from "../requests/Topic";
import { useNotPeople } from "./fields";
import { useWrites } from "./rights";

type Inquiry = RecordOf<"inquiry">;

const KINDS: Record<Inquiry["kind"], string> = { media: "Media inquiry", rumour: "Rumour" };
const VERDICTS = { false: "False", partly_true: "Partly true", true: "True" };

export function Inquiries() {
  const [all, writes, may, open, now] = [
    useRecords("inquiry"),
    useWrites(),
    useMay(),
    useOpen(),
    useNow(20_000),
  ];
  const waiting = all
    .filter(({ answered_at }) => !answered_at)
    .sort((a, b) => (a.due_at ?? "9").localeCompare(b.due_at ?? "9"));
  const row = (inquiry: Inquiry) => {
    const { id, kind, text, source, contact, due_at, answer, verdict, answered_by } = inquiry;
    const tool = (
      <Button tone={answer ? "quiet" : "plain"} onPress={() => open(AnswerInquiry, { inquiry })}>
        {answer ? "Change" : "Answer"}
      </Button>
    );
    return (
      <Item key={id} label={text} tools={writes && tool}>
        <p className="soft">
          {dotted(KINDS[kind], source, contact)} · <When at={inquiry.logged_at} />{" "}
          {due_at && !answer && (
            <span className={Date.parse(due_at) < now ? "tag caution" : "tag"}>
              {Date.parse(due_at) < now ? "Was due" : "Due"} <When at={due_at} />
            </span>
          )}
        </p>
        <strong>{text}</strong>
        {answer && (
          <p>
            {verdict && <span className="tag solid">{VERDICTS[verdict]}</span>} {answer}{" "}
            <span className="soft">{answered_by}</span>
          </p>
        )}
      </Item>
    );
  };
  const button = <Button onPress={() => open(LogInquiry, {})}>Log one</Button>;
  return (
    <Topic title="Inquiries and rumours" button={may("inquiry.log") && button}>
      <Items none="Nothing waits for an answer.">{waiting.map(row)}</Items>
      <Earlier title="Answered">
        {all
          .filter(({ answered_at }) => answered_at)
          .toReversed()
          .map(row)}
      </Earlier>
    </Topic>
  );
}

function LogInquiry({ onClose }: Closable) {
  const [kind, setKind] = useState<Inquiry["kind"]>("media");
  const [{ submit }, due, media] = [
    useAct(),
    useDue("Their deadline (optional)", "due_at"),
    kind === "media",
  ];
  const log = async (value: (name: string) => string) =>
    submit(`${KINDS[kind]}: ${value("text")}`, "inquiry.log", {
      kind,
      text: value("text"),
      source: value("source"),
      contact: value("contact"),
      due_at: media ? due.read() : undefined,
    });
  return (
    <FormDialog title="Log an inquiry or a rumour" submit="Log it" onSubmit={log} onClose={onClose}>
      <Chips label="It is a" name="kind" options={KINDS} value={kind} onChange={setKind} />
      <TextArea
        label={media ? "What they ask" : "What is being said"}
        name="text"
        maxLength={2000}
        required
        autoFocus
      />
      <div className="fields">
        <TextField label={media ? "Who asks" : "Where it was seen"} name="source" maxLength={200} />
        {media && <TextField label="How to reach them" name="contact" maxLength={200} />}
      </div>
      {media && due.field}
    </FormDialog>
  );
}

function AnswerInquiry({ inquiry, onClose }: { inquiry: Inquiry } & Closable) {
  const [verdict, setVerdict] = useState(inquiry.verdict || undefined);
  const [{ submit }, { trying, read, field }] = [useAct(), useNotPeople()];
  function answer(value: (name: string) => string) {
    const body = { id: inquiry.id, answer: value("answer"), verdict, not_people: read(value) };
    return trying(submit(`Answer: ${body.answer}`, "inquiry.answer", body));
  }
  return (
    <FormDialog
      title={KINDS[inquiry.kind]}
      submit="Record the answer"
      onSubmit={answer}
      onClose={onClose}
    >
      <p className="prose">{inquiry.text}</p>
      {inquiry.kind === "rumour" && (
        <Chips
          label="It is"
          name="verdict"
          options={VERDICTS}
          value={verdict}
          onChange={setVerdict}
        />
      )}
      <TextArea
        label="What we say"
        name="answer"
        maxLength={2000}
        defaultValue={inquiry.answer}
        required
        autoFocus
      />
      {field}
    </FormDialog>
  );
}
