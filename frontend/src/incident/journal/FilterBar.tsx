import { useRecords } from "../../sync/hooks";
import { Options } from "../../ui/fields";
import { type Filter, SUBJECTS } from "./filters";

export function FilterBar({
  filter,
  onChange,
}: {
  filter: Filter;
  onChange(filter: Filter): void;
}) {
  const agencies = useRecords("participant").map(({ agency }) => [agency, `By ${agency}`]);
  return (
    <search className="composer row wrap grow">
      <input
        className="input grow"
        type="search"
        aria-label="Search the journal"
        placeholder="Search"
        // biome-ignore lint/a11y/noAutofocus: it appears when asked for, in place of the note box
        autoFocus
        value={filter.search}
        onChange={(event) => onChange({ ...filter, search: event.target.value })}
      />
      <select
        className="input audience"
        aria-label="About"
        value={filter.subject}
        onChange={(event) =>
          onChange({ ...filter, subject: event.target.value as Filter["subject"] })
        }
      >
        <Options of={SUBJECTS} />
      </select>
      <select
        className="input audience"
        aria-label="Entered by"
        value={filter.agency}
        onChange={(event) => onChange({ ...filter, agency: event.target.value })}
      >
        <Options of={{ "": "By anyone", ...Object.fromEntries(agencies) }} />
      </select>
    </search>
  );
}
