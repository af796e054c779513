import type { Schemas } from "../../api/types";
import { outline } from "./describing";
import { TrackerTag } from "./TrackerState";
import type { Tracker } from "./trackers";

interface Props {
  unit: Schemas["UnitDescription"];
  tracker?: Tracker;
}

export function UnitSummary({ unit, tracker }: Props) {
  return (
    <div className="grow roster-unit prose">
      <strong>{unit.call_sign}</strong>
      <div>
        <p>{outline(unit)}</p>
        {unit.crew.length > 0 && <p className="soft">{unit.crew.join("; ")}</p>}
        {(unit.qualifications.length > 0 || tracker) && (
          <p className="chips">
            {unit.qualifications.map((each) => (
              <span key={each} className="tag">
                {each}
              </span>
            ))}
            {tracker && <TrackerTag tracker={tracker} />}
          </p>
        )}
      </div>
    </div>
  );
}
