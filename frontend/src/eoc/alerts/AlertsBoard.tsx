import { FileUp, Rss } from "lucide-react";
import { useContext } from "react";
import { FileTrigger } from "react-aria-components";
import { FileDrop } from "../../admin/roster/FileDrop";
import { AccountContext } from "../../api/queries";
import { capitalized, dotted } from "../../api/words";
import { useMay } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { Topic } from "../../incident/requests/Topic";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Notice } from "../../ui/Status";
import { AlertDialog } from "./AlertDialog";
import { useAdding } from "./adding";
import { FeedsDialog, FollowedFeeds } from "./Feeds";
import { AlertTags, shapesOf, useTiming } from "./facts";
import { type Alert, useAlertsInForce } from "./inForce";

const MOST_ENDED = 50;

export function AlertsBoard() {
  const [may, open, adding] = [useMay(), useOpen(), useAdding()];
  const buttons = (
    <>
      {may("feed.follow") && (
        <Button icon={Rss} aria-label="Follow feeds" onPress={() => open(FeedsDialog, {})} />
      )}
      {may("alert.add") && (
        <FileTrigger allowsMultiple onSelect={(files) => adding.add([...(files ?? [])])}>
          <Button icon={FileUp} aria-label="Add a CAP file" isPending={adding.busy} />
        </FileTrigger>
      )}
    </>
  );
  return (
    <FileDrop className="" onFile={may("alert.add") ? (file) => adding.add([file]) : undefined}>
      <Topic title="Alerts" button={buttons}>
        <Alerts faults={adding.faults} />
      </Topic>
    </FileDrop>
  );
}

/** The board, for a screen that has no place for it. */
export function AlertsDialog({ onClose }: Closable) {
  const [may, adding] = [useMay(), useAdding()];
  return (
    <Dialog title="Alerts" onClose={onClose}>
      <Alerts faults={adding.faults} />
      {may("alert.add") && (
        <div className="row form-actions">
          <FileTrigger allowsMultiple onSelect={(files) => adding.add([...(files ?? [])])}>
            <Button icon={FileUp} isPending={adding.busy}>
              Add a CAP file
            </Button>
          </FileTrigger>
        </div>
      )}
    </Dialog>
  );
}

function Alerts({ faults }: { faults: string[] }) {
  const [all, inForce, may] = [useRecords("alert"), useAlertsInForce(), useMay()];
  const follows = useRecords("followed_feed").length > 0;
  const signedIn = !!useContext(AccountContext);
  const others = all
    .filter((each) => !inForce.includes(each))
    .sort((a, b) => Date.parse(b.received_at) - Date.parse(a.received_at));
  const how = may("feed.follow") ? "Follow a feed, or add" : "Add";
  return (
    <>
      {faults.map((fault) => (
        <Notice key={fault}>{fault}</Notice>
      ))}
      {follows && signedIn && <FollowedFeeds />}
      {inForce.length ? (
        <Rows alerts={inForce} label="In force" />
      ) : (
        <p className="soft">
          None in force.{" "}
          {!follows && may("alert.add") && `${how} a CAP file, such as a weather warning.`}
        </p>
      )}
      {others.length > 0 && (
        <details className="earlier">
          <summary>{others.length} not in force</summary>
          <Rows alerts={others.slice(0, MOST_ENDED)} label="Not in force" />
          {others.length > MOST_ENDED && <p className="soft">The rest are in the journal.</p>}
        </details>
      )}
    </>
  );
}

function Rows({ alerts, label }: { alerts: Alert[]; label: string }) {
  const [open, timing] = [useOpen(), useTiming()];
  return (
    <ul className="items alert-rows" aria-label={label}>
      {alerts.map((alert) => (
        <li key={alert.id}>
          <button type="button" onClick={() => open(AlertDialog, { id: alert.id })}>
            <span className="row wrap">
              <strong>{capitalized(alert.event)}</strong>
              <AlertTags alert={alert} />
            </span>
            <span className="alert-area">{alert.area}</span>
            <span className="soft">
              {dotted(
                timing(alert),
                alert.issuer,
                alert.in_force && !shapesOf(alert).length && "not on the map",
              )}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
