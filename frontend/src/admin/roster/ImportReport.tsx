/** What an import would do, or why it cannot. */
import type { Schemas } from "../../api/types";
import { count } from "../../api/words";
import { Notice } from "../../ui/Status";
import { changes, FIELDS } from "./describing";
import { LongList } from "./LongList";
import { UnitSummary } from "./UnitSummary";

// Changes come first, since they overwrite something.
const OUTCOMES = { changed: "Changed", added: "New", unchanged: "Same" };
const WARNINGS_IN_VIEW = 3;
const KEPT_IN_VIEW = 12;

export function Preview({ report }: { report: Schemas["RosterImport"] }) {
  const { added, changed, unchanged, kept, warnings, ignored_columns: ignored } = report;
  const units = Object.keys(OUTCOMES).flatMap((wanted) =>
    report.units.filter(({ outcome }) => outcome === wanted),
  );
  const read = report.columns.map(({ heading, field }) =>
    heading.toLowerCase() === FIELDS[field].toLowerCase()
      ? heading
      : `${heading} (as ${FIELDS[field].toLowerCase()})`,
  );
  const tally = Object.entries({ new: added, changed, "the same": unchanged })
    .filter(([, number]) => number > 0)
    .map(([words, number]) => `${number} ${words}`);
  const moreWarnings = warnings.slice(WARNINGS_IN_VIEW);
  return (
    <>
      <div className="roster-facts prose">
        <h3>{added + changed > 0 ? tally.join(", ") : "The roster already matches this file"}</h3>
        <p className="soft">Columns read: {read.join(", ")}.</p>
        {ignored.length > 0 && <p className="soft">Columns ignored: {ignored.join(", ")}.</p>}
        {kept.length > 0 && (
          <p className="soft">
            Not in the file, and kept on the roster: {kept.slice(0, KEPT_IN_VIEW).join(", ")}
            {kept.length > KEPT_IN_VIEW && ` and ${kept.length - KEPT_IN_VIEW} more`}.
          </p>
        )}
      </div>
      {warnings.length > 0 && (
        <div className="roster-facts">
          {warnings.slice(0, WARNINGS_IN_VIEW).map((warning) => (
            <Notice key={warning}>{warning}</Notice>
          ))}
          {moreWarnings.length > 0 && (
            <details>
              <summary>{count(moreWarnings.length, "more warning")}</summary>
              <p className="soft prose">{moreWarnings.join("\n")}</p>
            </details>
          )}
        </div>
      )}
      <div className="card">
        <LongList label="Units in the file" items={units}>
          {(each) => (
            <li key={each.row} className="card-row row roster-row">
              {each.outcome === "changed" ? (
                <Changes of={each} />
              ) : (
                <UnitSummary unit={each.unit} />
              )}
              <span className={`tag roster-outcome ${each.outcome}`}>{OUTCOMES[each.outcome]}</span>
            </li>
          )}
        </LongList>
      </div>
    </>
  );
}

function Changes({ of }: { of: Schemas["ImportedUnit"] }) {
  return (
    <div className="grow roster-unit prose">
      <strong>{of.unit.call_sign}</strong>
      <div>
        {changes(of).map(({ label, from, to }) => (
          <p key={label}>
            {label}: <span className="roster-was">{from}</span> → <b>{to}</b>
          </p>
        ))}
      </div>
    </div>
  );
}

export function BadRows({ faults }: { faults: Schemas["RowFault"][] }) {
  const rows = new Set(faults.map(({ row }) => row)).size;
  return (
    <>
      <Notice>
        Nothing was imported. Correct {count(rows, "row")} in the file, save it, and choose it
        again.
      </Notice>
      <div className="card">
        <LongList label="Rows to correct" items={faults}>
          {({ row, column, value, message }, index) => (
            <li key={index} className="card-row roster-row roster-unit prose">
              <strong>Row {row}</strong>
              <div>
                <p>
                  {column && `${column}: `}
                  {value ? <mark>{value}</mark> : "empty"}
                </p>
                <p className="soft">{message}</p>
              </div>
            </li>
          )}
        </LongList>
      </div>
    </>
  );
}
