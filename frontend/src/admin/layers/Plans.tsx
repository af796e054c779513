import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowLeft, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { api, bodyOf, explain } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Schemas } from "../../api/types";
import { PlanFacts } from "../../incident/map/layers/PlanFacts";
import { usePlan } from "../../incident/map/layers/queries";
import { type Layer, titleOf } from "../../incident/map/layers/words";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Empty, Loading } from "../../ui/Status";
import { confirmDone, reportRefusal } from "../../ui/Toasts";
import { day } from "../../ui/time";
import { LongList } from "../roster/LongList";
import { PlanForm } from "./PlanForm";

type Building = Schemas["FoundFeature"];
type Listed = Schemas["ListedPreplan"];

/** A layer's pre-fire plans, and the search for a building to write one for. */
export function Plans({ layer, manages }: { layer: Layer; manages: boolean }) {
  const path = { layer: layer.id };
  const [typed, setTyped] = useState("");
  const [opened, setOpened] = useState<{ plan?: string | null; building?: Building }>();
  const [adrift, setAdrift] = useState<Listed>();
  const search = typed.trim();
  const { data: plans, error } = useQuery({
    queryKey: ["plans", "of", layer.id, layer.edition?.version],
    queryFn: () => bodyOf(api.GET("/api/v1/layers/{layer}/preplans/", { params: { path } })),
  });
  const { data: found } = useQuery({
    queryKey: ["plans", "buildings", layer.id, layer.edition?.version, search],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/layers/{layer}/features/", { params: { path, query: { search } } })),
    enabled: !!search,
    placeholderData: keepPreviousData,
  });

  async function give(plan: Listed, building: Building) {
    const params = { path: { plan: plan.id } };
    await api.PATCH("/api/v1/preplans/{plan}/", { params, body: { feature: building.id } });
    await refetch("plans");
    confirmDone(`The plan is now that of ${titleOf(building)}`);
    setAdrift(undefined);
    setTyped("");
  }

  function offer(building: Building): ReactNode {
    if (building.plan) return <Button onPress={() => setOpened(building)}>Open its plan</Button>;
    if (!manages) return <span className="soft">No plan</span>;
    if (!adrift) return <Button onPress={() => setOpened({ building })}>Write a plan</Button>;
    const press = () =>
      give(adrift, building).catch((error) => reportRefusal("Move the plan", error));
    return <Button onPress={press}>This one</Button>;
  }

  return (
    <div className="card">
      <header className="card-row row">
        <Link
          href={`?agency=${layer.agency}`}
          className="button quiet icon-only"
          aria-label="All layers"
        >
          <ArrowLeft />
        </Link>
        <h2 className="grow prose">
          {adrift ? `Which building is ${titleOf(adrift)} now?` : `Pre-fire plans in ${layer.name}`}
        </h2>
        {adrift && <Button onPress={() => setAdrift(undefined)}>Cancel</Button>}
      </header>
      <div className="card-row">
        <input
          type="search"
          className="input"
          aria-label="Find a building"
          placeholder="Find a building by name or address"
          maxLength={200}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </div>
      {search && found?.length === 0 ? (
        <Empty title="No building matches">
          <p>Try fewer words, such as its number and the start of its street.</p>
        </Empty>
      ) : search && found ? (
        <ul aria-label="Buildings">
          {found.map((building) => (
            <Place key={building.id} place={building}>
              {offer(building)}
            </Place>
          ))}
        </ul>
      ) : !plans ? (
        error ? (
          <Empty title={explain(error)} />
        ) : (
          <Loading />
        )
      ) : plans.length ? (
        <LongList label="Plans" items={plans.toSorted((a, b) => +!!a.feature - +!!b.feature)}>
          {(plan) => (
            <Place key={plan.id} place={plan} note={`Changed ${day(plan.updated_at)}`}>
              {!plan.feature && <span className="tag caution">Not in the newest file</span>}
              {!plan.feature && manages && (
                <Button
                  onPress={() => {
                    setAdrift(plan);
                    setTyped(plan.address || plan.name);
                  }}
                >
                  Find its building
                </Button>
              )}
              <Button onPress={() => setOpened({ plan: plan.id })}>Open</Button>
            </Place>
          )}
        </LongList>
      ) : (
        <Empty title="No plans yet">
          <p>
            {manages ? "Find a building, and write its plan." : "An administrator can write them."}{" "}
            A plan is offered whenever an incident opens at its building.
          </p>
        </Empty>
      )}
      {opened?.building && (
        <PlanForm building={opened.building} onClose={() => setOpened(undefined)} />
      )}
      {opened?.plan && (
        <Opened id={opened.plan} manages={manages} onClose={() => setOpened(undefined)} />
      )}
    </div>
  );
}

interface PlaceProps {
  place: { name: string; address: string };
  note?: string;
  children: ReactNode;
}

function Place({ place, note, children }: PlaceProps) {
  return (
    <li className="card-row row wrap" aria-label={titleOf(place)}>
      <div className="grow">
        <h3 className="prose">{titleOf(place)}</h3>
        <p className="soft">{[place.name && place.address, note].filter(Boolean).join(" · ")}</p>
      </div>
      {children}
    </li>
  );
}

function Opened({ id, manages, onClose }: { id: string; manages: boolean } & Closable) {
  const plan = usePlan(id);
  const [editing, setEditing] = useState(false);
  const [deleting, setDeleting] = useState(false);
  if (!plan) return null;
  if (editing) return <PlanForm plan={plan} onClose={() => setEditing(false)} />;

  async function remove() {
    await api.DELETE("/api/v1/preplans/{plan}/", { params: { path: { plan: id } } });
    onClose();
    await refetch("plans");
  }

  if (deleting)
    return (
      <FormDialog
        title={`Delete the plan of ${titleOf(plan)}?`}
        submit="Delete"
        onSubmit={remove}
        onClose={() => setDeleting(false)}
      >
        <p>Its files go with it. This cannot be undone.</p>
      </FormDialog>
    );
  return (
    <Dialog title={`Pre-fire plan: ${titleOf(plan)}`} onClose={onClose}>
      <PlanFacts plan={plan} />
      <div className="row form-actions">
        {manages && <Button icon={Trash2} aria-label="Delete" onPress={() => setDeleting(true)} />}
        <Button onPress={onClose}>Done</Button>
        {manages && (
          <Button tone="primary" onPress={() => setEditing(true)}>
            Edit
          </Button>
        )}
      </div>
    </Dialog>
  );
}
