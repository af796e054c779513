import { useState } from "react";
import type { Element, Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { useSync } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Check, Chips, Select, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { isTeam } from "../organization/tree";
import { useNextAbove } from "./rights";
import { PRIORITIES, type ResourceRequest } from "./words";

const KINDS = { ...UNIT_KINDS, other: "Supplies or other" };
const MINUTES = {
  0: "Now",
  30: "30 min",
  60: "1 h",
  120: "2 h",
  360: "6 h",
  720: "12 h",
  1440: "24 h",
};

interface Props extends Closable {
  /** The one that asks. */
  element?: Element;
  like?: Pick<Unit, "kind" | "type">;
}

/** An ICS 213RR, of which only the kind need be given. */
export function AskForResources({ element: given, like, onClose }: Props) {
  const [{ boxes, hasSay, mine }, above] = [useOrganization(), useNextAbove()];
  const [{ submit }, sync] = [useAct(), useSync()];
  const askers = [...boxes.values()]
    .map(({ element }) => element)
    .filter((each) => hasSay(each) && !isTeam(each));
  const led = askers.find(({ id }) => mine.some(({ element }) => element === id));
  const [element, setElement] = useState((given ?? led)?.id ?? "");
  const [kind, setKind] = useState(like?.kind);
  const [minutes, setMinutes] = useState("0");
  const [priority, setPriority] = useState<ResourceRequest["priority"]>("routine");
  const [approvedToo, setApprovedToo] = useState(false);
  const approved = hasSay() && (!element || approvedToo);

  async function ask(value: (name: string) => string) {
    if (!kind) return;
    const wait = Number(minutes) * 60_000;
    return submit(`Ask for ${value("quantity")} × ${KINDS[kind]}`, "request.make", {
      kind,
      type: value("type"),
      quantity: Number(value("quantity")),
      needed_at: wait ? new Date(sync.clock.now() + wait).toISOString() : undefined,
      priority,
      element: element || null,
      approved,
      description: value("description"),
      deliver_to: value("deliver_to"),
      substitutes: value("substitutes"),
    });
  }

  const goesTo = approved ? (above?.name ?? "dispatch: ask by radio too") : "Command";
  return (
    <FormDialog
      title="Ask for resources"
      submit="Ask"
      footer={<p className="grow soft goes-to">Goes to {goesTo}</p>}
      onSubmit={ask}
      onClose={onClose}
    >
      <Chips label="Kind" name="kind" options={KINDS} value={kind} onChange={setKind} />
      <div className="fields">
        <TextField
          label="How many"
          name="quantity"
          type="number"
          inputMode="numeric"
          min={1}
          max={1_000_000}
          defaultValue={1}
          onFocus={(event) => event.target.select()}
          required
        />
        {kind === "other" ? (
          <TextField key="what" label="Of what" name="description" maxLength={1000} required />
        ) : (
          <TextField
            label="Type"
            name="type"
            maxLength={20}
            defaultValue={like?.type}
            placeholder="Any"
          />
        )}
      </div>
      <Chips
        label="Needed within"
        name="needed_at"
        options={MINUTES}
        value={minutes}
        onChange={setMinutes}
      />
      <div className="fields asking">
        <Chips
          label="Priority"
          name="priority"
          options={PRIORITIES}
          value={priority}
          onChange={setPriority}
        />
        {askers.length > 0 && (
          <Select
            label="For"
            name="element"
            options={{
              "": "The whole incident",
              ...Object.fromEntries(askers.map(({ id, name }) => [id, name])),
            }}
            value={element}
            onChange={setElement}
          />
        )}
      </div>
      {element && hasSay() && (
        <Check checked={approvedToo} onChange={(event) => setApprovedToo(event.target.checked)}>
          Command has approved it
        </Check>
      )}
      <details className="more-fields">
        <summary>Where to report, details and substitutes</summary>
        <div className="stack">
          <TextField label="Report to" name="deliver_to" maxLength={200} />
          {kind !== "other" && <TextField label="Details" name="description" maxLength={1000} />}
          <TextField label="Substitutes or suggested sources" name="substitutes" maxLength={500} />
        </div>
      </details>
    </FormDialog>
  );
}
