import { Ambulance, Helicopter, LogIn, Siren } from "lucide-react";
import type { Unit } from "../../api/types";
import { dotted, UNIT_STATUSES } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Earlier, Item, Items } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { Ago, When } from "../../ui/When";
import { useAct, useMay } from "../acting";
import { CallUnits } from "../board/CallUnits";
import { CheckIn } from "../board/CheckIn";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { lineage } from "../organization/tree";
import { Topic } from "../requests/Topic";
import { carries, useCarriers } from "./ambulances";
import { tagsOf, useWaitingPatients } from "./branch";
import { PatientCounts } from "./Counts";
import { DestinationField, reasonIn, useDestination } from "./Destination";
import { LoadDialog } from "./LoadDialog";
import { ReachedHospital } from "./moving";
import { RuleNotices } from "./RuleNotices";
import { countsOf, type Patient, type Trip } from "./words";

const MOST_ARRIVED = 30;

export function Transport() {
  const [trips, patients, waiting] = [
    useRecords("transport"),
    useRecords("patient"),
    useWaitingPatients(),
  ];
  const [may, open, { hasSay }] = [useMay(), useOpen(), useOrganization()];
  const active = trips.filter(({ leg }) => leg !== "arrived");
  active.sort((a, b) => b.leg.localeCompare(a.leg) || a.loaded_at.localeCompare(b.loaded_at));
  const arrived = trips.filter(({ leg }) => leg === "arrived");
  arrived.sort((a, b) => (b.arrived_at ?? "").localeCompare(a.arrived_at ?? ""));
  const free = useCarriers().filter((u) => carries(u) && !active.some(({ unit }) => unit === u.id));
  const loads = may("transport.load") && waiting.length > 0;
  const row = (trip: Trip) => (
    <TripRow key={trip.id} trip={trip} patients={patients.filter((p) => p.transport === trip.id)} />
  );
  const more = may("unit.check_in") && (
    <>
      {hasSay() && (
        <Button icon={Siren} onPress={() => open(CallUnits, {})}>
          Dispatch
        </Button>
      )}
      <Button icon={LogIn} onPress={() => open(CheckIn, {})}>
        Check in
      </Button>
    </>
  );
  return (
    <>
      <RuleNotices rules={["transport-order", "hospital-capacity", "helispot-fits"]} />
      <section className="card topic row" aria-label="Waiting to go">
        <div className="grow stack close">
          <h2>Waiting to go</h2>
          {waiting.length ? (
            <PatientCounts counts={countsOf(waiting)} />
          ) : (
            <p className="soft">No tagged patient is waiting.</p>
          )}
        </div>
        {loads && (
          <Button tone="primary" icon={Ambulance} onPress={() => open(LoadDialog, {})}>
            Send the next
          </Button>
        )}
      </section>
      {active.length > 0 && (
        <Topic title="With patients">
          <ul className="items">{active.map(row)}</ul>
        </Topic>
      )}
      <Topic title="Ambulances" button={more}>
        <Items none="None is free. Those that check in are listed here, the longest waiting first.">
          {free.map((unit) => (
            <Carrier key={unit.id} unit={unit} loads={loads} />
          ))}
        </Items>
      </Topic>
      <Earlier title={arrived.length > MOST_ARRIVED ? "Latest arrivals" : "Arrived"}>
        {arrived.slice(0, MOST_ARRIVED).map(row)}
      </Earlier>
    </>
  );
}

function Carrier({ unit, loads }: { unit: Unit; loads: boolean }) {
  const [{ boxes, directs }, open, { act }] = [useOrganization(), useOpen(), useAct()];
  const { id, call_sign, type, status, task, element, since } = unit;
  const stagings = [...boxes.values()].filter((box) => box.element.kind === "staging");
  const staging = (
    stagings.find((box) => lineage(box).some((each) => each.element.role === "ems_branch")) ??
    stagings[0]
  )?.element;
  const away = status === "in_transition" || status === "en_route";
  const to = (unit.kind === "ambulance" && staging?.id) || null;
  const stage = () => act(`Stage ${call_sign}`, "unit.assign", { id, element: to, task: "" });
  const tools = (
    <>
      {away && directs(unit) && (
        <Button aria-label={`${call_sign} is here`} onPress={stage}>
          Is here
        </Button>
      )}
      {loads && (
        <Button aria-label={`Load ${call_sign}`} onPress={() => open(LoadDialog, { unit: id })}>
          Load
        </Button>
      )}
    </>
  );
  const where = !away && boxes.get(element ?? "")?.element.name;
  return (
    <Item label={call_sign} tools={tools}>
      <strong>{call_sign}</strong>{" "}
      {dotted(unit.kind === "helicopter" && "Helicopter", /^\d/.test(type) ? `Type ${type}` : type)}
      <p className="soft">
        {dotted(task || where || UNIT_STATUSES[status])} · <Ago at={since} />
      </p>
    </Item>
  );
}

function TripRow({ trip, patients }: { trip: Trip; patients: Patient[] }) {
  const { id, call_sign, leg, mode, loaded_at, departed_at, arrived_at } = trip;
  const [may, open, { act }] = [useMay(), useOpen(), useAct()];
  const to = useTable("hospital").get(trip.hospital ?? "")?.name;
  const from = useTable("feature").get(trip.helispot ?? "")?.label;
  const redirect = () => open(Depart, { trip, patients });
  const depart = () => act(`${call_sign} leaves for ${to}`, "transport.depart", { id });
  const unload = () =>
    act(`Unload ${call_sign}`, "patient.move", {
      patients: patients.map((each) => each.id),
      place: "treatment",
    });
  const tools = leg !== "arrived" && may("transport.arrive") && (
    <>
      {leg === "loading" && may("transport.depart") ? (
        <Button tone="primary" aria-label={`${call_sign} leaves`} onPress={to ? depart : redirect}>
          Leaves
        </Button>
      ) : (
        <Button
          aria-label={`${call_sign} arrived`}
          onPress={() =>
            to
              ? act(`${call_sign} arrived`, "transport.arrive", { id })
              : open(ReachedHospital, { patients })
          }
        >
          Arrived
        </Button>
      )}
      {may("transport.depart") && (
        <Menu label={`More for ${call_sign}`}>
          {leg === "loading" && (
            <MenuItem onAction={() => open(LoadDialog, { unit: trip.unit, patients: [] })}>
              Load another patient
            </MenuItem>
          )}
          <MenuItem onAction={redirect}>
            {leg === "loading" ? "Leave for another hospital" : "Divert"}
          </MenuItem>
          <MenuItem onAction={unload}>Unload, back to treatment</MenuItem>
        </Menu>
      )}
    </>
  );
  const Icon = mode === "air" ? Helicopter : Ambulance;
  const doing = {
    loading: `Loading${from ? ` at ${from}` : ""}${to ? ` for ${to}` : ""}`,
    departed: `${from ? `From ${from} to` : "To"} ${to}`,
    arrived: `At ${to}`,
  };
  return (
    <Item label={`${call_sign}, with patients`} tools={tools}>
      <p className="row trip-title">
        <Icon aria-label={mode === "air" ? "By air" : "By ground"} />
        <span className="grow">
          <strong>{call_sign}</strong> {doing[leg]}
        </span>
      </p>
      <p className="soft">
        <PatientCounts counts={countsOf(patients)} />{" "}
        {patients.length > 0 && `${tagsOf(patients)} · `}
        {arrived_at ? <When at={arrived_at} /> : <Ago at={departed_at ?? loaded_at} />}
      </p>
    </Item>
  );
}

function Depart({ trip, patients, onClose }: { trip: Trip; patients: Patient[] } & Closable) {
  const [{ id, call_sign }, { submit }] = [trip, useAct()];
  const destination = useDestination(patients, trip.mode, trip.hospital);
  const { chosen } = destination;

  async function save(value: (name: string) => string) {
    if (!chosen) throw invalid("hospital", "Choose a hospital.");
    const body = { id, hospital: chosen.hospital, meta: reasonIn(value) };
    await submit(`${call_sign} to ${chosen.name}`, "transport.depart", body);
  }

  return (
    <FormDialog
      wide
      title={`Where does ${call_sign} go?`}
      submit={chosen ? `Send to ${chosen.name}` : "Send"}
      onSubmit={save}
      onClose={onClose}
    >
      <PatientCounts counts={countsOf(patients)} />
      <DestinationField of={destination} />
    </FormDialog>
  );
}
