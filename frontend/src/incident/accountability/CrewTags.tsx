import "./accountability.css";
import type { Passport } from "../../api/types";
import { count } from "../../api/words";

interface Props {
  passport: Passport;
  /** For how long, where that is to be said here. */
  inside?: string;
  mayday: boolean;
}

/** A crew's state in a few marks: whether it is inside, its air, and its work since it rested. */
export function CrewTags({ passport, inside, mayday }: Props) {
  const { air, low_air, cycles, overworked, rit, crew, uncounted } = passport;
  const some = uncounted ? "" : passport.inside < crew ? `${passport.inside}/${crew} ` : "";
  return (
    <span className="crew-tags">
      {mayday && <span className="tag life">MAYDAY</span>}
      {inside && (
        <span className="tag solid">
          {some}IN {inside}
        </span>
      )}
      {rit === "ready" && <span className="tag good">RIT</span>}
      {(air !== null || low_air) && (
        <span className={`tag ${low_air ? "life" : ""}`}>
          Air {air === null ? "low" : `${air}%`}
        </span>
      )}
      {cycles > 0 && <span className="tag">{count(cycles, "cycle")}</span>}
      {overworked && <span className="tag caution">Rehab</span>}
    </span>
  );
}
