import type { Schemas } from "../../api/types";
import { outline } from "./describing";

export function UnitSummary({ unit }: { unit: Schemas["UnitDescription"] }) {
  return (
    <div className="grow roster-unit prose">
      <strong>{unit.call_sign}</strong>
      <div>
        <p>{outline(unit)}</p>
        {unit.crew.length > 0 && <p className="soft">{unit.crew.join("; ")}</p>}
        {unit.qualifications.length > 0 && (
          <p className="chips">
            {unit.qualifications.map((each) => (
              <span key={each} className="tag">
                {each}
              </span>
            ))}
          </p>
        )}
      </div>
    </div>
  );
}
