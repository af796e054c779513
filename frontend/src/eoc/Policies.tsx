import { Plus } from "lucide-react";
import type { RecordOf } from "../api/types";
import { useAct } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { Topic } from "../incident/requests/Topic";
import { useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextArea, TextField } from "../ui/fields";
import { Earlier, Item, Items } from "../ui/Items";
import { When } from "../ui/When";

export function Policies() {
  const [policies, mine, open, { act }] = [
    useRecords("policy").toReversed(),
    useOrganization().hasSay(),
    useOpen(),
    useAct(),
  ];
  const row = ({
    id,
    number,
    text,
    reason,
    made_by,
    made_at,
    rescinded_at,
  }: RecordOf<"policy">) => {
    const rescind = (
      <Button
        tone="quiet"
        onPress={() => act(`Rescind policy ${number}`, "policy.rescind", { id })}
      >
        Rescind
      </Button>
    );
    return (
      <Item
        key={id}
        label={`Policy ${number}`}
        faded={!!rescinded_at}
        tools={mine && !rescinded_at && rescind}
      >
        <strong>{text}</strong>
        {reason && <p>{reason}</p>}
        <p className="soft">
          Policy {number} · {made_by} · <When at={made_at} />
        </p>
      </Item>
    );
  };
  const button = (
    <Button icon={Plus} onPress={() => open(RecordPolicy, {})}>
      Record one
    </Button>
  );
  return (
    <Topic title="Policy decisions" button={mine && button}>
      <Items none="None is in force. Record a declaration, a curfew or a limit on spending here.">
        {policies.filter((each) => !each.rescinded_at).map(row)}
      </Items>
      <Earlier title="Rescinded">{policies.filter((each) => each.rescinded_at).map(row)}</Earlier>
    </Topic>
  );
}

function RecordPolicy({ onClose }: Closable) {
  const { submit } = useAct();
  const record = (value: (name: string) => string) =>
    submit(`Policy: ${value("text")}`, "policy.record", {
      text: value("text"),
      reason: value("reason"),
      made_by: value("made_by").trim() || undefined,
    });
  return (
    <FormDialog title="Policy decision" submit="Record it" onSubmit={record} onClose={onClose}>
      <TextArea label="Decision" name="text" maxLength={2000} required autoFocus />
      <TextField label="Reason (optional)" name="reason" maxLength={1000} />
      <TextField
        label="Made by"
        name="made_by"
        maxLength={200}
        hint="You, unless another is named."
      />
    </FormDialog>
  );
}
