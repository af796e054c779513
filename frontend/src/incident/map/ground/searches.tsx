import type { Feature } from "../../../api/types";
import { useOperation } from "../../../sync/hooks";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { Toggles } from "../../../ui/fields";
import { clock } from "../../../ui/time";
import { useAct, useMay } from "../../acting";
import { UnitsSwitch } from "../Measuring";
import { DistanceField, metresFrom } from "./DistanceField";

const SEARCHES = ["primary", "secondary"] as const;

export function SearchMarks({ area }: { area: Feature }) {
  const [{ act }, may, zone] = [useAct(), useMay(), useOperation().time_zone];
  const done = SEARCHES.filter((search) => area.details[`${search}_at`]);
  const words = (name: string, at?: string) => (at ? `${name} ${clock(at, zone)}` : name);
  const options = {
    primary: words("Primary", area.details.primary_at),
    secondary: words("Secondary", area.details.secondary_at),
  };
  if (!may("search.mark"))
    return <p>Searches complete: {done.map((each) => options[each]).join(", ") || "none"}</p>;

  function mark(now: (typeof SEARCHES)[number][]) {
    const search = SEARCHES.find((each) => now.includes(each) !== done.includes(each));
    if (!search) return;
    const body = { id: area.id, search, done: now.includes(search) };
    act(`Mark the ${search} search of ${area.label}`, "search.mark", body);
  }

  return <Toggles label="Searches complete" options={options} value={done} onChange={mark} />;
}

export function LayGrid({ area, onClose }: { area: Feature } & Closable) {
  const { submit } = useAct();
  const lay = (value: (name: string) => string) =>
    submit("Lay a search grid", "search.lay_grid", {
      id: area.id,
      metres: metresFrom(value, "metres") ?? 0,
    });
  return (
    <FormDialog
      title="Search grid"
      submit="Lay the grid"
      footer={<UnitsSwitch />}
      onSubmit={lay}
      onClose={onClose}
    >
      <DistanceField label="Side of a cell" name="metres" required />
      <p className="soft">
        Each cell is a search area of its own. Columns are lettered from the west, and rows are
        numbered from the north.
      </p>
    </FormDialog>
  );
}
