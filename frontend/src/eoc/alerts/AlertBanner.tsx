import { TriangleAlert } from "lucide-react";
import { capitalized } from "../../api/words";
import { useOpen } from "../../incident/dialogs";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { AlertDialog } from "./AlertDialog";
import { AlertsDialog } from "./AlertsBoard";
import { AlertTags, useTiming } from "./facts";
import { useAlertsInForce } from "./inForce";

/** One line however many there are, for the screens that have no board of them. */
export function AlertBanner() {
  const [[worst, ...others], open, timing] = [useAlertsInForce(), useOpen(), useTiming()];
  const { kind, status } = useOperation();
  if (!worst || kind === "eoc" || status === "closed") return null;
  return (
    <div className="banner row" role="status" aria-label="Alerts in force">
      <TriangleAlert />
      <p className="grow row wrap alert-line">
        <strong>{capitalized(worst.event)}</strong>
        <AlertTags alert={worst} />
        <span className="soft">{timing(worst)}</span>
      </p>
      {others.length ? (
        <Button onPress={() => open(AlertsDialog, {})}>Read all {others.length + 1}</Button>
      ) : (
        <Button onPress={() => open(AlertDialog, { id: worst.id })}>Read</Button>
      )}
    </div>
  );
}
