import { Check, Plus } from "lucide-react";
import { useContext, useState } from "react";
import { AccountContext } from "../api/queries";
import type { RecordOf } from "../api/types";
import { useAct, useMay, useStanding } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { Topic } from "../incident/requests/Topic";
import { useRecords, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { useDue } from "../ui/DueField";
import { invalid } from "../ui/Form";
import { Select, TextArea, TextField } from "../ui/fields";
import { Earlier, Item, Items } from "../ui/Items";
import { Menu, MenuItem } from "../ui/Menu";
import { When } from "../ui/When";

type Task = RecordOf<"task">;

const byDue = (a: Task, b: Task) => a.due_at.localeCompare(b.due_at);

/** Those still to do that are this person's desk's, or their agency's. */
export function useOwnTasks(): Task[] {
  const [desks, me, own] = [
    useTable("desk"),
    useContext(AccountContext)?.id,
    useStanding()?.agency,
  ];
  return useRecords("task")
    .filter(({ done_at, desk, agency }) => {
      const held = desks.get(desk ?? "");
      return !done_at && (held?.person ? held.person === me : (agency ?? held?.agency) === own);
    })
    .sort(byDue);
}

export function Tasks() {
  const [tasks, own, may, open] = [useRecords("task"), useOwnTasks(), useMay(), useOpen()];
  const others = tasks.filter((each) => !each.done_at && !own.includes(each)).sort(byDue);
  const row = (task: Task) => <TaskRow key={task.id} task={task} />;
  const button = (
    <Button icon={Plus} onPress={() => open(WriteTask, {})}>
      New task
    </Button>
  );
  return (
    <Topic title="Tasks" button={may("task.add") && button}>
      <Items none="Nothing is to be done. A task has one owner and a time.">
        {[...own, ...others].map(row)}
      </Items>
      <Earlier title="Done">
        {tasks
          .filter(({ done_at }) => done_at)
          .toReversed()
          .map(row)}
      </Earlier>
    </Topic>
  );
}

export function TaskRow({ task }: { task: Task }) {
  const { id, number, text, owner, due_at, overdue, done_at, outcome } = task;
  const [{ commands }, may, open, { act }] = [useOrganization(), useMay(), useOpen(), useAct()];
  const [own, desk] = [useOwnTasks().includes(task), useTable("desk").get(task.desk ?? "")];
  const mine = may("task.finish") && (own || commands(task.agency ?? desk?.agency ?? ""));
  const finish = (done: boolean) => act(`Task ${number}`, "task.finish", { id, done });
  const tools = done_at ? (
    <Button tone="quiet" onPress={() => finish(false)}>
      Reopen
    </Button>
  ) : (
    <>
      <Button icon={Check} tone={own ? "primary" : "plain"} onPress={() => finish(true)}>
        Mark done
      </Button>
      <Menu label={`More for task ${number}`}>
        <MenuItem onAction={() => open(Finish, { task })}>Done, with what came of it</MenuItem>
        <MenuItem onAction={() => open(WriteTask, { task })}>
          Change its owner, time or words
        </MenuItem>
      </Menu>
    </>
  );
  return (
    <Item label={`Task ${number}`} faded={!!done_at} tools={mine && tools}>
      <strong>{text}</strong>
      <p className="soft">
        {owner}
        {desk && (desk.since ? `, ${desk.holder}` : " (empty)")} · {done_at ? "Done" : "Due"}{" "}
        <When at={done_at ?? due_at} /> {overdue && <span className="tag caution">Overdue</span>}
      </p>
      {outcome && <p>{outcome}</p>}
    </Item>
  );
}

function WriteTask({ task, onClose }: { task?: Task } & Closable) {
  const [desks, agencies, { submit }] = [useTable("desk"), useRecords("participant"), useAct()];
  const [owner, setOwner] = useState(task?.desk ?? task?.agency ?? "");
  const due = useDue("Due", "due_at", task?.due_at);
  const options = [
    ["", "Choose…"],
    ...[...desks.values()].map(({ id, title, holder }) => [id, `${title}: ${holder || "empty"}`]),
    ...agencies.map(({ agency, name }) => [agency, name]),
  ];

  async function save(value: (name: string) => string) {
    if (!owner) throw invalid("owner", "Choose who is to do it.");
    const fields = {
      text: value("text"),
      due_at: due.need(),
      ...(desks.has(owner) ? { desk: owner } : { agency: owner }),
    };
    if (!task) return submit(`Task: ${fields.text}`, "task.add", fields);
    const meta = { was: { text: task.text, due_at: task.due_at, owner: task.owner } };
    return submit(`Task: ${fields.text}`, "task.edit", { id: task.id, meta, ...fields });
  }

  return (
    <FormDialog
      title={task ? `Task ${task.number}` : "New task"}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <TextArea
        label="What is to be done"
        name="text"
        rows={2}
        maxLength={1000}
        defaultValue={task?.text}
        required
        autoFocus
      />
      <Select
        label="Owner"
        name="owner"
        options={Object.fromEntries(options)}
        value={owner}
        onChange={setOwner}
      />
      {due.field}
    </FormDialog>
  );
}

function Finish({ task: { id, text }, onClose }: { task: Task } & Closable) {
  const { submit } = useAct();
  const finish = (value: (name: string) => string) =>
    submit(`Done: ${value("outcome")}`, "task.finish", { id, outcome: value("outcome") });
  return (
    <FormDialog title={text} submit="Mark done" onSubmit={finish} onClose={onClose}>
      <TextField label="What came of it" name="outcome" maxLength={1000} autoFocus />
    </FormDialog>
  );
}
