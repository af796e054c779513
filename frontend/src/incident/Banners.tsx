import { AlarmClock } from "lucide-react";
import { restriction } from "../api/words";
import { useOperation, useRecords, useSync } from "../sync/hooks";
import { Button } from "../ui/Button";
import { RestrictedTag } from "../ui/Tags";
import { when } from "../ui/time";
import { useAct, useMay } from "./acting";
import { OfflineBanner } from "./Connection";

/** What must be seen whichever panel is open. */
export function Banners() {
  const { closed_at, time_zone } = useOperation();
  const ringing = useRecords("reminder").filter((reminder) => reminder.ringing);
  const now = useSync().now();
  const may = useMay();
  const { act } = useAct();
  return (
    <div className="banners">
      <OfflineBanner />
      {closed_at && (
        <p className="banner">
          <strong>Closed {when(closed_at, now, time_zone)}.</strong> Notes can still be added.
        </p>
      )}
      {ringing.map((reminder) => (
        <div key={reminder.id} className="banner caution row" role="alert">
          <AlarmClock />
          <p className="grow prose">
            <strong>{reminder.text}</strong> · due {when(reminder.due_at, now, time_zone)}{" "}
            <RestrictedTag to={restriction(reminder)} />
          </p>
          {may("reminder.clear", reminder) && (
            <Button
              onPress={() => act(`Clear “${reminder.text}”`, "reminder.clear", { id: reminder.id })}
            >
              Mark done
            </Button>
          )}
        </div>
      ))}
    </div>
  );
}
