/** What a file holds, where that lies, and all that would be left out. */
import { lazy, type ReactNode, Suspense } from "react";
import { LongList } from "../../../admin/roster/LongList";
import type { Point } from "../../../api/types";
import { entriesOf } from "../../../api/words";
import { Select } from "../../../ui/fields";
import { many } from "../layers/words";
import type { Preview } from "./upload";

const PreviewMap = lazy(() => import("./PreviewMap"));

const SHAPES = { point: "point", line: "line", area: "area" };

interface Props {
  preview: Preview;
  incident?: Point;
  /** The choices to be made, which stand beside the map. */
  children: ReactNode;
}

export function Report({ preview, incident, children }: Props) {
  const { shapes, count, sample } = preview;
  const counts = entriesOf(SHAPES).filter(([shape]) => shapes[shape]);
  return (
    <div className="columns">
      <div className="stack close">
        <div className="import-map">
          <Suspense>
            <PreviewMap preview={preview} incident={incident} />
          </Suspense>
        </div>
        <p>
          <strong>{counts.map(([shape]) => many(shapes[shape], shape)).join(", ")}</strong>
          {sample.length < count && <span className="soft"> · the map shows a sample</span>}
        </p>
        <Omissions preview={preview} />
      </div>
      <div className="stack">{children}</div>
    </div>
  );
}

export function Omissions({ preview: { notes, skipped } }: { preview: Preview }) {
  return (
    <>
      {notes.length > 0 && (
        <ul className="import-notes soft" aria-label="Notes">
          {[...new Set(notes)].map((note) => (
            <li key={note} className="prose">
              {note}
            </li>
          ))}
        </ul>
      )}
      {skipped.length > 0 && (
        <details className="import-skipped" open={skipped.length <= 3}>
          <summary>{many(skipped.length, "item")} will be left out</summary>
          <LongList label="Left out" items={skipped}>
            {({ where, why }, index) => (
              <li key={index} className="prose">
                <strong>{where}</strong>: {why}
              </li>
            )}
          </LongList>
        </details>
      )}
    </>
  );
}

/** Undefined leaves it to the file. */
export type Column = string | undefined;

interface ColumnProps {
  label: string;
  name: string;
  preview: Preview;
  /** What the file gives unasked, if it gives anything. */
  usual?: string;
  value: Column;
  onChange(column: Column): void;
}

/** Chooses a column by its heading, with some of its values to know it by. */
export function ColumnField({
  preview: { columns },
  usual,
  value,
  onChange,
  ...field
}: ColumnProps) {
  // By position, since a heading may be any text at all.
  const options = Object.fromEntries([
    ...(usual ? [["usual", usual]] : []),
    ["none", "None"],
    ...columns.map(({ name, examples }, at) => [`column ${at}`, described(name, examples)]),
  ]);
  const at = columns.findIndex(({ name }) => name === value);
  const chosen = at >= 0 ? `column ${at}` : value === undefined && usual ? "usual" : "none";
  const choose = (key: string) =>
    onChange(key === "usual" ? undefined : (columns[Number(key.split(" ")[1])]?.name ?? ""));
  return <Select {...field} options={options} value={chosen} onChange={choose} />;
}

export function described(name: string, examples: string[]): string {
  return examples.length ? `${name} (${examples.join(", ").slice(0, 48)})` : name;
}

export function ownNames({ names }: Preview): string | undefined {
  return names.length ? described("Their own names", names) : undefined;
}
