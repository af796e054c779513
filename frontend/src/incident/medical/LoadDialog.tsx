import { useState } from "react";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Check, Chips } from "../../ui/fields";
import { useAct } from "../acting";
import { isUnderWay, siteName, useSites } from "../air/picture";
import { carries, useCarriers } from "./ambulances";
import { tagsOf, useWaitingPatients } from "./branch";
import { CategoryTag, PatientCounts } from "./Counts";
import { DestinationField, reasonIn, useDestination } from "./Destination";
import { keyOf } from "./tags";
import { countsOf, NEEDS, type Patient } from "./words";

const MOST_OFFERED = 12;

interface Props extends Closable {
  /** The most urgent who waits, unless given. */
  patients?: Patient[];
  /** The ambulance that has waited longest, unless given. */
  unit?: string;
  onSent?(): void;
}

export function LoadDialog({ patients: given, unit: givenUnit, onSent, onClose }: Props) {
  const [table, waiting, units] = [useTable("patient"), useWaitingPatients(), useCarriers()];
  const sites = useSites();
  const loading = useRecords("transport").filter(({ leg }) => leg === "loading");
  const missions = useRecords("mission");
  const { submit } = useAct();
  const isFree = (id: string) => !loading.some((trip) => trip.unit === id);
  const next = units.find(
    (u) => u.kind === "ambulance" && u.status === "available" && isFree(u.id),
  );
  const [first] = useState(given ?? waiting.filter((p) => p.group === "civilian").slice(0, 1));
  const [ids, setIds] = useState(first.map(({ id }) => id));
  const [unitId, setUnit] = useState(givenUnit ?? next?.id);
  const [anyUnit, setAnyUnit] = useState(!units.some(carries));
  const [pickedSite, setSite] = useState<string>();
  const [depart, setDepart] = useState(true);

  const unit = units.find(({ id }) => id === unitId);
  const trip = loading.find((each) => each.unit === unitId);
  const boarding = ids.flatMap((id) => table.get(id) ?? []);
  const aboard = [...table.values()].filter((p) => trip && p.transport === trip.id);
  const flies = unit?.kind === "helicopter";
  const boundFor = missions.find((m) => m.unit === unitId && isUnderWay(m))?.site;
  const site = pickedSite ?? trip?.helispot ?? boundFor ?? (sites.length === 1 ? sites[0]?.id : "");
  const all = [...new Set([...aboard, ...boarding])];
  const destination = useDestination(all, flies ? "air" : "ground", trip?.hospital);
  const { chosen } = destination;

  async function save(value: (name: string) => string) {
    if (!boarding.length) throw invalid("patients", "Choose at least one patient.");
    if (!unit) throw invalid("unit", "Choose a unit. Check one in first, if none is here.");
    if (depart && !chosen) throw invalid("hospital", "Choose a hospital.");
    await submit(`Load ${tagsOf(boarding)} in ${unit.call_sign}`, "transport.load", {
      unit: unit.id,
      patients: boarding.map(({ id }) => id),
      hospital: chosen?.hospital,
      helispot: (flies && site) || undefined,
      depart,
      transfer: first.some(({ transport }) => transport),
      meta: reasonIn(value),
    });
    onSent?.();
  }

  const offered = units.filter((each) => anyUnit || carries(each) || each.id === unitId);
  const footer = (
    <div className="leaves-now">
      <Check checked={depart} onChange={() => setDepart(!depart)}>
        Leaves now
      </Check>
    </div>
  );
  return (
    <FormDialog
      wide
      title="Transport"
      submit={depart ? (chosen ? `Send to ${chosen.name}` : "Send") : "Start loading"}
      footer={footer}
      onSubmit={save}
      onClose={onClose}
    >
      <PatientsField first={first} waiting={waiting} boarding={boarding} onChange={setIds} />
      <div className="row wrap load-units">
        <Chips
          label="Unit"
          name="carrier"
          options={Object.fromEntries(
            offered.map(({ id, call_sign, status }) => {
              const note = !isFree(id) ? "loading" : status === "en_route" ? "on its way" : "";
              return [id, note ? `${call_sign} (${note})` : call_sign];
            }),
          )}
          value={unitId}
          onChange={setUnit}
        />
        {offered.length < units.length && (
          <Button tone="quiet" onPress={() => setAnyUnit(true)}>
            Another kind
          </Button>
        )}
      </div>
      {aboard.length > 0 && (
        <p>
          {unit?.call_sign} has {tagsOf(aboard)} aboard, who go too.{" "}
          <PatientCounts counts={countsOf(aboard)} />
        </p>
      )}
      {flies && sites.length > 0 && (
        <Chips
          label="From"
          name="helispot"
          options={{
            ...Object.fromEntries(sites.map((each) => [each.id, siteName(each)])),
            "": "Elsewhere",
          }}
          value={site}
          onChange={setSite}
        />
      )}
      <DestinationField of={destination} />
    </FormDialog>
  );
}

interface PatientsProps {
  first: Patient[];
  waiting: Patient[];
  boarding: Patient[];
  onChange(ids: string[]): void;
}

/** The most urgent who wait are one tap away, and any other is found by its tag. */
function PatientsField({ first, waiting, boarding, onChange }: PatientsProps) {
  const [sought, setSought] = useState("");
  const [key, ids] = [keyOf(sought), boarding.map(({ id }) => id)];
  const near = waiting.filter((each) => each.key.includes(key));
  near.sort((a, b) => Number(b.key === key) - Number(a.key === key));
  const listed = [...first, ...near.slice(0, MOST_OFFERED), ...boarding];
  const toggled = (id: string) => (ids.includes(id) ? ids.filter((e) => e !== id) : [...ids, id]);
  return (
    <fieldset className="field">
      <legend>Patients</legend>
      <div className="chips patient-chips">
        {[...new Map(listed.map((each) => [each.id, each])).values()].map((each) => (
          <label key={each.id} className="chip">
            <input
              type="checkbox"
              aria-label={`Tag ${each.tag}`}
              checked={ids.includes(each.id)}
              onChange={() => onChange(toggled(each.id))}
            />
            <strong>{each.tag}</strong> <CategoryTag of={each.category} />
            {[...each.needs.map((need) => NEEDS[need]), each.group === "responder" && "Responder"]
              .filter(Boolean)
              .join(", ")}
          </label>
        ))}
        {waiting.length > MOST_OFFERED && (
          <input
            type="search"
            className="input another-tag"
            aria-label="Another tag"
            placeholder="Another tag"
            value={sought}
            onChange={(event) => setSought(event.target.value)}
            onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          />
        )}
      </div>
    </fieldset>
  );
}
