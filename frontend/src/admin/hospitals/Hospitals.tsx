import "./hospitals.css";
import { Pencil, Plus, Trash2 } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import { api } from "../../api/http";
import { refetch } from "../../api/queries";
import { dotted } from "../../api/words";
import { careAt } from "../../incident/medical/words";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { Recovery } from "../../ui/Recovery";
import { Empty, Loading } from "../../ui/Status";
import { confirmDone } from "../../ui/Toasts";
import { HospitalDialog } from "./HospitalDialog";
import { type ListedHospital, useHospitals, useKeepsHospitals } from "./queries";

const HospitalsMap = lazy(() => import("./HospitalsMap"));

type Task = { to: "edit"; hospital?: ListedHospital } | { to: "remove"; hospital: ListedHospital };

const reveal = (row: HTMLElement | null) => void row?.scrollIntoView({ block: "nearest" });

export function Hospitals() {
  const [hospitals, keeps] = [useHospitals(), useKeepsHospitals()];
  const [task, setTask] = useState<Task>();
  const [selected, select] = useState<string>();
  const onClose = () => setTask(undefined);
  if (!hospitals) return <Loading />;
  return (
    <section className="card">
      <header className="card-row row wrap">
        <p className="grow soft">Every incident sends its patients to these.</p>
        {keeps && (
          <Button tone="primary" icon={Plus} onPress={() => setTask({ to: "edit" })}>
            Add hospital
          </Button>
        )}
      </header>
      {hospitals.length === 0 ? (
        <Empty title="No hospitals yet">
          <p>
            {keeps
              ? "Add each one that your ambulances and helicopters go to, before you need it."
              : "Your health or EMS agency, or a site administrator, can add them."}
          </p>
        </Empty>
      ) : (
        <div className="region-hospitals">
          <div className="region-hospitals-map">
            <Recovery part="The map">
              <Suspense>
                <HospitalsMap hospitals={hospitals} selected={selected} onSelect={select} />
              </Suspense>
            </Recovery>
          </div>
          <ul aria-label="Hospitals">
            {hospitals.map((hospital) => (
              <Row
                key={hospital.id}
                hospital={hospital}
                selected={hospital.id === selected}
                onSelect={() => select(hospital.id)}
                onTask={keeps ? setTask : undefined}
              />
            ))}
          </ul>
        </div>
      )}
      {task?.to === "edit" && (
        <HospitalDialog
          hospital={task.hospital}
          onSaved={({ id }) => select(id)}
          onClose={onClose}
        />
      )}
      {task?.to === "remove" && <Remove hospital={task.hospital} onClose={onClose} />}
    </section>
  );
}

interface RowProps {
  hospital: ListedHospital;
  selected: boolean;
  onSelect(): void;
  onTask?(task: Task): void;
}

function Row({ hospital, selected, onSelect, onTask }: RowProps) {
  const { name, address, phone } = hospital;
  return (
    <li className="card-row row" aria-label={name} ref={selected ? reveal : undefined}>
      <div className="grow prose">
        <button type="button" aria-pressed={selected} onClick={onSelect}>
          {name}
        </button>
        <p>{careAt(hospital)}</p>
        <p className="soft">{dotted(address, phone)}</p>
      </div>
      {onTask && (
        <Menu label={`More for ${name}`}>
          <MenuItem icon={Pencil} onAction={() => onTask({ to: "edit", hospital })}>
            Edit
          </MenuItem>
          <MenuItem icon={Trash2} onAction={() => onTask({ to: "remove", hospital })}>
            Take off the list
          </MenuItem>
        </Menu>
      )}
    </li>
  );
}

function Remove({ hospital: { id, name }, onClose }: { hospital: ListedHospital } & Closable) {
  async function remove() {
    await api.DELETE("/api/v1/hospitals/{hospital}/", { params: { path: { hospital: id } } });
    await refetch("hospitals");
    confirmDone(`${name} taken off the list`);
  }

  return (
    <FormDialog
      title={`Take ${name} off the list?`}
      submit="Take it off"
      onSubmit={remove}
      onClose={onClose}
    >
      <p>It is no longer offered as a destination. Incidents that sent patients there keep it.</p>
    </FormDialog>
  );
}
