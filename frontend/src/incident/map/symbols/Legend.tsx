import "./symbols.css";
import { shapeOf } from "../../../map/geometry";
import { SymbolSample } from "../../../map/SymbolSample";
import { useMapSetup } from "../../../map/setup";
import { useRecords } from "../../../sync/hooks";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { Empty } from "../../../ui/Status";
import { useSymbols } from "../../doctrine";

/** What each symbol on this map means, and how many there are of it. */
export function Legend({ onClose }: Closable) {
  const counts = new Map<string, number>();
  for (const { category, geometry } of useRecords("feature")) {
    const key = `${category} ${shapeOf(geometry)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const entries = (useSymbols() ?? [])
    .flatMap((symbol) =>
      symbol.shapes.map((shape) => ({ symbol, shape, key: `${symbol.category} ${shape}` })),
    )
    .filter(({ key }) => counts.has(key));
  const groups = (useMapSetup()?.groups ?? [])
    .map(({ key, name }) => ({
      name,
      members: entries.filter(({ symbol }) => symbol.group === key),
    }))
    .filter(({ members }) => members.length);

  return (
    <Dialog title="Legend" onClose={onClose}>
      {!groups.length && (
        <Empty title="Nothing is on the map yet">
          <p>Each symbol is explained here once it has been placed.</p>
        </Empty>
      )}
      {groups.map(({ name, members }) => (
        <section key={name} className="legend" aria-label={name}>
          <h3>{name}</h3>
          <ul>
            {members.map(({ symbol, shape, key }) => (
              <li key={key} className="row">
                <SymbolSample symbol={symbol} shape={shape} />
                <span className="grow">{symbol.name}</span>
                <span className="soft">{counts.get(key)}</span>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
