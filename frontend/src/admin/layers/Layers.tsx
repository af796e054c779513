import "./layers.css";
import { useQuery } from "@tanstack/react-query";
import { ClipboardList, FileUp, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useSearchParams } from "wouter";
import { api, bodyOf, explain } from "../../api/http";
import { administers, useAccount } from "../../api/queries";
import type { Agency } from "../../api/types";
import { Progress } from "../../incident/map/layers/Progress";
import { pace } from "../../incident/map/layers/queries";
import { type Layer, many } from "../../incident/map/layers/words";
import { SymbolIcon } from "../../map/SymbolIcon";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { Empty, Loading, Notice } from "../../ui/Status";
import { day } from "../../ui/time";
import { AgencyChooser, useChosenAgency } from "../AgencyChooser";
import { FileDrop } from "../roster/FileDrop";
import { DeleteDialog, EditDialog, ImportDialog, sharings } from "./LayerDialogs";
import { Plans } from "./Plans";

type Task = { to: "import"; file?: File; layer?: Layer } | { to: "edit" | "delete"; layer: Layer };

export function Layers() {
  const account = useAccount();
  const { agencies, agency } = useChosenAgency(
    (code) => account.is_site_admin || account.agencies.some((each) => each.code === code),
  );
  if (!agencies) return <Loading />;
  if (!agency) return <Empty title="You are in no agency, so you have no layers" />;
  return <AgencyLayers agencies={agencies} agency={agency} />;
}

function AgencyLayers({ agencies, agency }: { agencies: Agency[]; agency: Agency }) {
  const { code } = agency;
  const [manages, [search]] = [administers(useAccount(), code), useSearchParams()];
  const { data: layers, error } = useQuery({
    queryKey: ["layers", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/layers/", { params: { path: { code } } })),
    refetchInterval: ({ state }) => pace(state.data),
  });
  const [task, setTask] = useState<Task>();
  const dialog = { agency, onClose: () => setTask(undefined) };

  const planned = layers?.find(({ id }) => id === search.get("plans"));
  if (planned) return <Plans layer={planned} manages={manages} />;
  return (
    <FileDrop
      className="card"
      onFile={manages && !task ? (file) => setTask({ to: "import", file }) : undefined}
    >
      <header className="card-row row wrap">
        <AgencyChooser agencies={agencies} agency={agency} />
        {manages && (
          <Button tone="primary" icon={Plus} onPress={() => setTask({ to: "import" })}>
            Add a layer
          </Button>
        )}
      </header>
      {!layers ? (
        error ? (
          <Empty title={explain(error)} />
        ) : (
          <Loading />
        )
      ) : layers.length ? (
        <ul aria-label="Layers">
          {layers.map((layer) => (
            <Row key={layer.id} layer={layer} onTask={manages ? setTask : undefined} />
          ))}
        </ul>
      ) : (
        <Empty title="No layers yet">
          <p>
            {manages ? "Add" : `An administrator of ${agency.name} can add`} a file of hydrants,
            buildings, stations, hospitals or boundaries, and it will be on the map of every
            incident. Buildings can carry pre-fire plans.
          </p>
        </Empty>
      )}
      {task?.to === "import" && <ImportDialog {...dialog} file={task.file} layer={task.layer} />}
      {task?.to === "edit" && <EditDialog {...dialog} layer={task.layer} />}
      {task?.to === "delete" && <DeleteDialog {...dialog} layer={task.layer} />}
    </FileDrop>
  );
}

function Row({ layer, onTask }: { layer: Layer; onTask?(task: Task): void }) {
  const { id, agency, name, kind, edition, progress, failure } = layer;
  const facts = [
    edition && many(edition.count, "feature"),
    sharings(agency)[layer.shared_with],
    !layer.shown && "Hidden at first",
  ];
  return (
    <li className="card-row row wrap layer-row" aria-label={name}>
      <SymbolIcon category={layer.category} />
      <div className="grow">
        <h3 className="prose">{name}</h3>
        <p className="soft">{facts.filter(Boolean).join(" · ")}</p>
        {progress !== null ? (
          <Progress label={edition ? "Replacing" : "Importing"} done={progress} />
        ) : (
          edition && (
            <p className="soft clip">
              {edition.file_name}, {day(edition.imported_at)}
            </p>
          )
        )}
      </div>
      {edition && (kind === "buildings" || kind === "addresses") && (
        <Link className="button layer-plans" href={`?agency=${agency}&plans=${id}`}>
          <ClipboardList /> Pre-fire plans
        </Link>
      )}
      {onTask && (
        <Menu label={`More for ${name}`}>
          <MenuItem icon={Pencil} onAction={() => onTask({ to: "edit", layer })}>
            Edit
          </MenuItem>
          <MenuItem
            icon={FileUp}
            disabled={progress !== null}
            onAction={() => onTask({ to: "import", layer })}
          >
            Replace from a newer file
          </MenuItem>
          <MenuItem icon={Trash2} onAction={() => onTask({ to: "delete", layer })}>
            Delete
          </MenuItem>
        </Menu>
      )}
      {failure && (
        <Notice>
          {edition ? "The newer file was not imported, so nothing changed." : "Not imported."}{" "}
          {failure}
        </Notice>
      )}
    </li>
  );
}
