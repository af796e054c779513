import type { Audience } from "../api/types";
import { useRecords } from "../sync/hooks";
import { Check, Options } from "../ui/fields";

interface Props {
  /** The agency that always sees it. */
  owner: string;
  value: Audience;
  onChange(audience: Audience): void;
}

/** Who sees a record. Restricting it to one's own agency is one choice; others can then be added. */
export function AudienceField({ owner, value, onChange }: Props) {
  const named = value.agencies ?? [];
  const here = useRecords("participant").map(({ agency }) => agency);
  const others = [...new Set([...here, ...named])].filter((agency) => agency !== owner);
  const levels = {
    viewers: "Everyone, links too",
    participants: "All agencies",
    agencies: `${[...new Set([owner, ...named])].sort().join(", ")} only`,
  };

  function choose(level: Audience["level"]) {
    onChange(level === "agencies" ? { level, agencies: [owner] } : { level });
  }

  function toggle(agency: string) {
    const rest = named.filter((each) => each !== agency);
    const agencies = named.includes(agency) ? rest : [...rest, agency];
    onChange({ level: "agencies", agencies: [...new Set([owner, ...agencies])].sort() });
  }

  return (
    <>
      <select
        className={`input audience ${value.level}`}
        name="audience"
        aria-label="Who sees it"
        value={value.level}
        onChange={(event) => choose(event.target.value as Audience["level"])}
      >
        <Options of={levels} />
      </select>
      {value.level === "agencies" && others.length > 0 && (
        <div className="row wrap audience-others">
          <span className="soft">Also show to</span>
          {others.map((agency) => (
            <Check key={agency} checked={named.includes(agency)} onChange={() => toggle(agency)}>
              {agency}
            </Check>
          ))}
        </div>
      )}
    </>
  );
}
