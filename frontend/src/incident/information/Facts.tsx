import { Check, Lock } from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextArea, TextField, Check as Tick } from "../../ui/fields";
import { Item, Items } from "../../ui/Items";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useEdit } from "../editing";
import { Topic } from "../requests/Topic";
import { useClears, useWrites } from "./rights";
import type { Source } from "./words";

type Fact = Source["facts"][number];
type Sheet = Omit<RecordOf<"fact_sheet">, "id" | "audience" | "cleared">;

/** An incident's own sheet, which its PIO fills in and Command clears. */
export function FactSheet({ source }: { source: Source }) {
  const [clears, writes, open, { act }] = [useClears(), useWrites(), useOpen(), useAct()];
  const known = source.facts.filter(({ text, barred }) => text || barred);
  const pending = known.filter(({ text, cleared }) => text && text !== cleared);
  const say = (name: "facts.clear" | "facts.hold", facts: Fact[]) =>
    act("Change what may be said", name, { facts: facts.map(({ key }) => key) });
  const button = (
    <>
      {writes && <Button onPress={() => open(RecordFacts, {})}>Add facts</Button>}
      {clears && pending.length > 1 && (
        <Button onPress={() => say("facts.clear", pending)}>Allow all</Button>
      )}
    </>
  );
  const toolFor = (fact: Fact) =>
    pending.includes(fact) ? (
      <Button aria-label={`Allow: ${fact.title}`} onPress={() => say("facts.clear", [fact])}>
        Allow
      </Button>
    ) : (
      fact.cleared && (
        <Button
          tone="quiet"
          aria-label={`Hold back: ${fact.title}`}
          onPress={() => say("facts.hold", [fact])}
        >
          Hold
        </Button>
      )
    );
  return (
    <Topic title="Fact sheet" button={button}>
      <p className="soft">A release starts from those that Command allows.</p>
      <Items none="Nothing is known yet.">
        {known.map((fact) => (
          <Item key={fact.key} label={fact.title} tools={clears && toolFor(fact)}>
            <FactLine fact={fact} />
          </Item>
        ))}
      </Items>
    </Topic>
  );
}

/** As a JIC reads it: what may be said, and then only the names of what may not. */
export function ClearedFacts({ source }: { source: Source }) {
  const held = source.facts.filter(({ text, barred, cleared }) => (text || barred) && !cleared);
  const cleared = source.facts.filter((each) => each.cleared);
  return (
    <Topic title={source.name}>
      {cleared.length > 0 && (
        <ul className="cleared-facts">
          {cleared.map(({ key, cleared, text }) => (
            <li key={key} className="prose">
              {cleared} {text !== cleared && <span className="tag caution">Has changed</span>}
            </li>
          ))}
        </ul>
      )}
      {held.length > 0 && (
        <p className="soft">
          {cleared.length ? "Not cleared" : "Command has cleared nothing yet. Known"}:{" "}
          {held.map(({ title }) => title.toLowerCase()).join("; ")}.
        </p>
      )}
    </Topic>
  );
}

function FactLine({ fact }: { fact: Fact }) {
  const { title, text, barred, cleared } = fact;
  return (
    <>
      <p className="row soft">
        {title}
        {barred && (
          <span className="tag restricted">
            <Lock /> Withheld
          </span>
        )}
        {cleared && cleared === text && (
          <span className="tag good">
            <Check /> Cleared
          </span>
        )}
        {cleared && cleared !== text && <span className="tag caution">Changed since cleared</span>}
      </p>
      <p>{barred || text}</p>
    </>
  );
}

const OCCUPANCIES: Record<Sheet["occupancy"], string> = {
  "": "Not known",
  home: "Single-family home",
  apartments: "Apartments",
  school: "School",
  care: "Care facility",
  assembly: "Place of assembly",
  business: "Business",
  industry: "Industrial site",
  vacant: "Vacant building",
};
const SMOKE_ALARMS: Record<Sheet["smoke_alarms"], string> = {
  "": "Not known",
  working: "Fitted, and worked",
  not_working: "Fitted, did not work",
  none: "None fitted",
};
const INSURED = { null: "Not known", true: "Yes", false: "No" };
const WRITTEN = [
  ...["description", "occupancy_name", "reported_by", "occupants", "owners"],
  ...["cause", "property_value", "property_saved"],
] as const;
const BLANK = {
  ...Object.fromEntries(WRITTEN.map((name) => [name, ""])),
  ...{ occupancy: "", smoke_alarms: "", insured: null, under_investigation: false },
  ...{ homes_evacuated: 0, gas_line_inches: null, water_rescue: false },
} as Sheet;

function RecordFacts({ onClose }: Closable) {
  const [sheet] = useState<Sheet>(useRecords("fact_sheet")[0] ?? BLANK);
  const [edit, { submit }] = [useEdit(sheet), useAct()];
  const [occupancy, setOccupancy] = useState(sheet.occupancy);
  const [smoke_alarms, setSmokeAlarms] = useState(sheet.smoke_alarms);
  const [insured, setInsured] = useState(String(sheet.insured));

  const save = (value: (name: string) => string) =>
    edit(
      {
        ...Object.fromEntries(WRITTEN.map((name) => [name, value(name)])),
        occupancy,
        smoke_alarms,
        insured: JSON.parse(insured),
        under_investigation: !!value("under_investigation"),
        water_rescue: !!value("water_rescue"),
        homes_evacuated: Number(value("homes_evacuated")),
        gas_line_inches: Number(value("gas_line_inches")) || null,
      },
      (body) => submit("Add to the fact sheet", "facts.record", body),
    );
  const text = (label: string, name: (typeof WRITTEN)[number], most: number, placeholder = "") => (
    <TextField {...{ label, name, placeholder }} maxLength={most} defaultValue={sheet[name]} />
  );
  return (
    <FormDialog wide lengthy title="Add facts" submit="Save" onSubmit={save} onClose={onClose}>
      <p className="soft">
        Times, units and casualties come from the board. Leave out what is not known.
      </p>
      <div className="columns">
        <div className="stack">
          <TextArea
            label="What happened, and what crews did"
            name="description"
            rows={4}
            maxLength={2000}
            defaultValue={sheet.description}
          />
          <div className="fields">
            <Select
              label="Occupancy"
              name="occupancy"
              options={OCCUPANCIES}
              value={occupancy}
              onChange={setOccupancy}
            />
            {text("Its name", "occupancy_name", 200)}
            {text("Occupants", "occupants", 300)}
            {text("Owners", "owners", 300)}
          </div>
          {text("Reported by", "reported_by", 200, "a neighbour")}
        </div>
        <div className="stack">
          <div>
            {text("Cause and origin", "cause", 1000)}
            <Tick name="under_investigation" defaultChecked={sheet.under_investigation}>
              Under investigation, so no draft may give it
            </Tick>
          </div>
          <div className="fields">
            {text("Property value", "property_value", 120, "$400,000")}
            {text("Property saved", "property_saved", 120, "two thirds of the house")}
            <Select
              label="Insured"
              name="insured"
              options={INSURED}
              value={insured}
              onChange={setInsured}
            />
            <Select
              label="Smoke alarms"
              name="smoke_alarms"
              options={SMOKE_ALARMS}
              value={smoke_alarms}
              onChange={setSmokeAlarms}
            />
            <TextField
              label="Homes evacuated"
              name="homes_evacuated"
              type="number"
              min={0}
              defaultValue={sheet.homes_evacuated || ""}
            />
            <TextField
              label="Leaking gas line, inches"
              name="gas_line_inches"
              type="number"
              min={0.1}
              step="any"
              defaultValue={sheet.gas_line_inches ?? ""}
            />
          </div>
          <Tick name="water_rescue" defaultChecked={sheet.water_rescue}>
            A water rescue, with a victim
          </Tick>
        </div>
      </div>
    </FormDialog>
  );
}
