import { Calculator } from "lucide-react";
import { useState } from "react";
import { count, entriesOf } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { When } from "../../ui/When";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { holderOf } from "../organization/tree";
import { Topic } from "../requests/Topic";
import { useCustody, useTally } from "./branch";
import { CountFields, typed } from "./CountFields";
import { CategoryTag } from "./Counts";
import { BY_URGENCY, type Category, type Counts, PLACES, sum, type Tally } from "./words";

export function Tallies() {
  const [civilians, responders, [last]] = [
    useTally(),
    useTally("responder"),
    useRecords("quick_count"),
  ];
  const [may, open, { act }, { custody, sees }] = [useMay(), useOpen(), useAct(), useCustody()];
  const untagged = civilians ? sum(civilians.untagged) : 0;
  const none = { immediate: 0, delayed: 0, minor: 0, deceased: 0 };
  const counts = may("patient.count");
  const button = counts && (
    <Button icon={Calculator} onPress={() => open(QuickCount, {})}>
      Quick count
    </Button>
  );
  return (
    <>
      <Topic title="Patients" button={button}>
        {civilians ? (
          <TallyTable tally={civilians} />
        ) : (
          <p className="soft">None yet. Start with a quick count, and tag them as you can.</p>
        )}
        {last && civilians && untagged > 0 && (
          <div className="row">
            <p className="soft grow">
              {count(untagged, "is", "are")} still to be tagged, of those that {last.counted_by}{" "}
              counted at <When at={last.counted_at} />.
            </p>
            {counts && sees && sum(civilians.total) > untagged && (
              <Button onPress={() => act("Everyone is tagged", "patient.count", none)}>
                All are tagged
              </Button>
            )}
          </div>
        )}
        {custody && !sees && (
          <p className="soft">
            You see counts. Each patient is known to {custody.agencies.join(", ")}.
          </p>
        )}
      </Topic>
      {responders && (
        <Topic title="Injured responders">
          <MedicalUnit />
          <TallyTable tally={responders} />
        </Topic>
      )}
    </>
  );
}

/** Who has the care of responders. */
export function MedicalUnit() {
  const [{ boxes, hasSay }, { act }] = [useOrganization(), useAct()];
  const box = [...boxes.values()].find(({ element }) => element.role === "medical_unit");
  const leader = holderOf(box?.leader);
  return (
    <div className="row">
      <p className="soft grow">
        They belong to the Medical Unit,{" "}
        {leader ? `led by ${leader}` : box ? "which has no leader" : "which is not on the chart"}.
      </p>
      {!box && hasSay() && (
        <Button
          onPress={() => act("Add the Medical Unit", "element.add", { role: "medical_unit" })}
        >
          Add it
        </Button>
      )}
    </div>
  );
}

function TallyTable({ tally: { untagged, places, total } }: { tally: Tally }) {
  const rows: [string, Counts][] = [
    ["Not yet tagged", untagged],
    ...entriesOf(PLACES).map(([place, words]): [string, Counts] => [words, places[place]]),
  ];
  return (
    <table className="tally">
      <thead>
        <tr>
          <td />
          {BY_URGENCY.map((each) => (
            <th key={each} scope="col">
              <CategoryTag of={each} />
            </th>
          ))}
          <th scope="col">All</th>
        </tr>
      </thead>
      <tbody>
        <TallyRow title="Total" counts={total} />
        {rows
          .filter(([, counts]) => sum(counts))
          .map(([title, counts]) => (
            <TallyRow key={title} title={title} counts={counts} />
          ))}
      </tbody>
    </table>
  );
}

function TallyRow({ title, counts }: { title: string; counts: Counts }) {
  return (
    <tr aria-label={title}>
      <th scope="row">{title}</th>
      {BY_URGENCY.map((each) => (
        <td key={each} className={counts[each] ? undefined : "nobody"}>
          {counts[each]}
        </td>
      ))}
      <td>{sum(counts)}</td>
    </tr>
  );
}

function QuickCount({ onClose }: Closable) {
  const [tally, { submit }] = [useTally(), useAct()];
  const [first] = useState(() => typed(BY_URGENCY, (each) => tally?.total[each] ?? 0));
  const [value, setValue] = useState(first);
  const tagged = (each: Category) => (tally ? tally.total[each] - tally.untagged[each] : 0);

  // Those left alone are not sent, since someone else may be counting them.
  function save() {
    const changed = BY_URGENCY.filter((each) => value[each] !== first[each]);
    const counts = (changed.length ? changed : BY_URGENCY).map((each) => [each, +value[each]]);
    return submit("Quick count", "patient.count", Object.fromEntries(counts));
  }

  return (
    <FormDialog title="Quick count" submit="Record the count" onSubmit={save} onClose={onClose}>
      <p className="soft">
        All civilians, with those who are tagged or have left. Each new tag comes out of this count.
      </p>
      <CountFields
        categories={BY_URGENCY}
        value={value}
        onChange={setValue}
        noteOn={(each) => (tagged(each) ? `With the ${tagged(each)} tagged` : "")}
      />
    </FormDialog>
  );
}
