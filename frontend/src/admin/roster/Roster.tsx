import "./roster.css";
import { useQuery } from "@tanstack/react-query";
import { LocateFixed, Pencil, Plus, Trash2, Upload } from "lucide-react";
import { useMemo, useState } from "react";
import { api, bodyOf, explain } from "../../api/http";
import { administers, useAccount } from "../../api/queries";
import type { Agency } from "../../api/types";
import { count } from "../../api/words";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { Empty, Loading } from "../../ui/Status";
import { AgencyChooser, useChosenAgency } from "../AgencyChooser";
import { type RosterUnit, searcher } from "./describing";
import { ExampleLink, FileDrop } from "./FileDrop";
import { ImportDialog } from "./ImportDialog";
import { LongList } from "./LongList";
import { TrackerDialog } from "./TrackerDialog";
import { type Tracker, useTrackers } from "./trackers";
import { RemoveDialog, UnitDialog } from "./UnitDialogs";
import { UnitSummary } from "./UnitSummary";

type Task =
  | { to: "import"; file?: File }
  | { to: "edit"; unit?: RosterUnit }
  | { to: "remove" | "track"; unit: RosterUnit };

export function Roster() {
  const account = useAccount();
  const { agencies, agency } = useChosenAgency(
    (code) => account.is_site_admin || account.agencies.some((each) => each.code === code),
  );
  if (!agencies) return <Loading />;
  if (!agency) return <Empty title="You are in no agency, so you have no roster" />;
  return <AgencyRoster agencies={agencies} agency={agency} />;
}

function AgencyRoster({ agencies, agency }: { agencies: Agency[]; agency: Agency }) {
  const { code } = agency;
  const manages = administers(useAccount(), code);
  const { data: units, error } = useQuery({
    queryKey: ["roster", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/units/", { params: { path: { code } } })),
  });
  const trackers = useTrackers(code, manages);
  const [task, setTask] = useState<Task>();
  const dialog = { agency, onClose: () => setTask(undefined) };

  return (
    <FileDrop
      className="card"
      onFile={manages ? (file) => setTask({ to: "import", file }) : undefined}
    >
      <header className="card-row row wrap">
        <AgencyChooser agencies={agencies} agency={agency} />
        {manages && (
          <div className="row roster-actions">
            <Button icon={Upload} onPress={() => setTask({ to: "import" })}>
              Import
            </Button>
            <Button tone="primary" icon={Plus} onPress={() => setTask({ to: "edit" })}>
              Add unit
            </Button>
          </div>
        )}
      </header>
      {!units ? (
        error ? (
          <Empty title={explain(error)} />
        ) : (
          <Loading />
        )
      ) : units.length > 0 ? (
        <Units
          key={code}
          units={units}
          trackers={trackers}
          onTask={manages ? setTask : undefined}
        />
      ) : manages ? (
        <Empty title="No units yet">
          <p>Import the spreadsheet that you already keep, or add units one at a time.</p>
          <ExampleLink />
        </Empty>
      ) : (
        <Empty title="No units yet">
          <p>An administrator of {agency.name} can add them, or import a spreadsheet.</p>
        </Empty>
      )}
      {task?.to === "import" && (
        <ImportDialog {...dialog} file={task.file} onFile={(file) => setTask({ ...task, file })} />
      )}
      {task?.to === "edit" && <UnitDialog {...dialog} unit={task.unit} />}
      {task?.to === "remove" && <RemoveDialog {...dialog} unit={task.unit} />}
      {task?.to === "track" && (
        <TrackerDialog {...dialog} unit={task.unit} tracker={trackers?.get(task.unit.id)} />
      )}
    </FileDrop>
  );
}

interface UnitsProps {
  units: RosterUnit[];
  trackers?: Map<string, Tracker>;
  onTask?(task: Task): void;
}

function Units({ units, trackers, onTask }: UnitsProps) {
  const [query, setQuery] = useState("");
  const found = useMemo(() => searcher(units), [units])(query);
  return (
    <>
      <div className="card-row row roster-search">
        <input
          type="search"
          className="input grow"
          aria-label="Search the roster"
          placeholder="Search units, stations, people"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
        <span className="soft" role="status">
          {found.length < units.length && `${found.length} of `}
          {count(units.length, "unit")}
        </span>
      </div>
      {found.length === 0 ? (
        <Empty title="No unit matches">
          <p>Try a call sign, kind, station, name or qualification.</p>
        </Empty>
      ) : (
        <LongList key={query} label="Units" items={found}>
          {(unit) => (
            <li key={unit.id} className="card-row row roster-row">
              <UnitSummary unit={unit} tracker={trackers?.get(unit.id)} />
              {onTask && (
                <Menu label={`More for ${unit.call_sign}`}>
                  <MenuItem icon={Pencil} onAction={() => onTask({ to: "edit", unit })}>
                    Edit
                  </MenuItem>
                  {trackers && (
                    <MenuItem icon={LocateFixed} onAction={() => onTask({ to: "track", unit })}>
                      {trackers.has(unit.id) ? "Tracker" : "Set up a tracker"}
                    </MenuItem>
                  )}
                  <MenuItem icon={Trash2} onAction={() => onTask({ to: "remove", unit })}>
                    Remove from roster
                  </MenuItem>
                </Menu>
              )}
            </li>
          )}
        </LongList>
      )}
    </>
  );
}
