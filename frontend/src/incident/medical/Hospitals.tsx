import { Plus } from "lucide-react";
import { useState } from "react";
import { HospitalDialog } from "../../admin/hospitals/HospitalDialog";
import { useHospitals, useKeepsHospitals } from "../../admin/hospitals/queries";
import { dotted, naturally } from "../../api/words";
import { useIncident, useNow, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Item } from "../../ui/Items";
import { Ago } from "../../ui/When";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { Topic } from "../requests/Topic";
import { useCustody } from "./branch";
import { CountFields, typed } from "./CountFields";
import { CategoryTag } from "./Counts";
import { Paged } from "./Paged";
import { careAt, LIVING, type Living, placesLeft, type Receiving, STALE_MS, sum } from "./words";

export function Hospitals() {
  const [used, listed, { location }] = [useRecords("hospital"), useHospitals(), useIncident()];
  const [{ caring, sees }, { hasSay, mine }, may] = [useCustody(), useOrganization(), useMay()];
  const [keeps, open] = [useKeepsHospitals(), useOpen()];
  const coordinates = mine.some(({ role }) => role === "healthcare_coordinator");
  const reports = may("hospital.report") && (caring || sees || coordinates || hasSay());
  const others = (listed ?? []).filter(({ id }) => !used.some((each) => each.id === id));
  const add = keeps && (
    <Button icon={Plus} onPress={() => open(HospitalDialog, { near: location })}>
      Add a hospital
    </Button>
  );
  return (
    <>
      {used
        .toSorted((a, b) => naturally(a.name, b.name))
        .map((each) => (
          <HospitalCard key={each.id} hospital={each} reports={reports} />
        ))}
      <Topic title={used.length ? "Not asked yet" : "Hospitals"} button={add}>
        {!others.length && (
          <p className="soft">
            {used.length ? "The region's list has no other." : "The region's list is empty."}
          </p>
        )}
        <Paged of={others} className="items">
          {(each) => (
            <Item
              key={each.id}
              label={each.name}
              tools={
                reports && (
                  <Button
                    aria-label={`Say what ${each.name} can take`}
                    onPress={() => open(Capacity, { id: each.id, name: each.name })}
                  >
                    Can take…
                  </Button>
                )
              }
            >
              <strong>{each.name}</strong>
              <p className="soft">{dotted(careAt(each), each.phone)}</p>
            </Item>
          )}
        </Paged>
      </Topic>
    </>
  );
}

function HospitalCard({ hospital, reports }: { hospital: Receiving; reports: boolean }) {
  const { id, name, phone, reported_at, reported_by, on_the_way, arrived } = hospital;
  const [open, now] = [useOpen(), useNow(10_000)];
  const stale = !reported_at || now - Date.parse(reported_at) > STALE_MS;
  const others = sum(hospital.taken_by_others);
  const button = reports && (
    <Button
      aria-label={`Say what ${name} can take`}
      onPress={() => open(Capacity, { id, name, hospital })}
    >
      Can take…
    </Button>
  );
  return (
    <section className="card topic stack close" aria-label={name}>
      <header className="row">
        <div className="grow prose">
          <h2>{name}</h2>
          <p className="soft">{dotted(careAt(hospital), phone)}</p>
        </div>
        {button}
      </header>
      {hospital.capacity && (
        <ul className="places-left">
          {LIVING.map((each) => {
            const left = placesLeft(hospital, each) ?? 0;
            return (
              <li key={each} className={left > 0 ? undefined : left ? "over" : "full"}>
                <CategoryTag of={each} />
                <span>
                  <strong>{inWords(left, hospital.capacity?.[each])}</strong>{" "}
                  {!!hospital.capacity?.[each] && (
                    <span className="soft">of {hospital.capacity[each]}</span>
                  )}
                </span>
              </li>
            );
          })}
        </ul>
      )}
      <p className="soft">
        <span className={stale ? "tag caution" : undefined}>
          {reported_at ? (
            <span>
              Said <Ago at={reported_at} />
            </span>
          ) : (
            "No figure yet"
          )}
        </span>
        {reported_by && `, entered by ${reported_by}`}
        {[
          sum(on_the_way) > 0 && `${sum(on_the_way)} on the way`,
          sum(arrived) > 0 && `${sum(arrived)} arrived`,
          others > 0 && `${others} from other incidents`,
        ].map((each) => each && ` · ${each}`)}
      </p>
    </section>
  );
}

function inWords(left: number, of = 0): string {
  if (left < 0) return `${-left} over`;
  return of ? `${left} left` : "Takes none";
}

interface CapacityProps extends Closable {
  id: string;
  name: string;
  hospital?: Receiving;
}

function Capacity({ id, name, hospital, onClose }: CapacityProps) {
  const { submit, act } = useAct();
  const coming = (each: Living) => hospital?.taken_on_the_way[each] ?? 0;
  // The last figure, less those who have come in since.
  const implied = (each: Living) =>
    hospital?.capacity ? Math.max(0, (placesLeft(hospital, each) ?? 0) + coming(each)) : 0;
  const [value, setValue] = useState(() => typed(LIVING, implied));
  const [immediate = 0, delayed = 0, minor = 0] = LIVING.map((each) => Number(value[each]));
  const save = () =>
    submit(`What ${name} can take`, "hospital.report", { id, immediate, delayed, minor });

  function drop() {
    act(`Take ${name} off the board`, "hospital.drop", { id });
    onClose();
  }

  const unused = hospital && !sum(hospital.on_the_way) && !sum(hospital.arrived);
  return (
    <FormDialog
      title={`${name} can take`}
      submit="Record it"
      footer={
        unused && (
          <Button tone="quiet" onPress={drop}>
            Take it off the board
          </Button>
        )
      }
      onSubmit={save}
      onClose={onClose}
    >
      <p className="soft">
        Beyond those who have arrived. MACS takes off those on their way, from every incident.
      </p>
      <CountFields
        categories={LIVING}
        value={value}
        onChange={setValue}
        noteOn={(each) => (coming(each) ? `${coming(each)} on the way` : "")}
      />
    </FormDialog>
  );
}
