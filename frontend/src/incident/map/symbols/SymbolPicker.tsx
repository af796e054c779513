import "./symbols.css";
import { List } from "lucide-react";
import { useState } from "react";
import { Button as AriaButton } from "react-aria-components";
import type { MapSymbol } from "../../../api/types";
import { SymbolSample } from "../../../map/SymbolSample";
import { useMapSetup } from "../../../map/setup";
import { Button } from "../../../ui/Button";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { Empty } from "../../../ui/Status";
import { matching } from "./finding";

const RECENT = "macs.recent-symbols";
const MOST_RECENT = 8;

interface Props extends Closable {
  symbols: MapSymbol[];
  onPick(symbol: MapSymbol): void;
  onLegend(): void;
}

export function SymbolPicker({ symbols, onPick, onLegend, onClose }: Props) {
  const [typed, setTyped] = useState("");
  const groups = useMapSetup()?.groups ?? [];
  const recent = (localStorage.getItem(RECENT) ?? "")
    .split(" ")
    .flatMap((category) => symbols.filter((each) => each.category === category));
  const found = typed.trim() ? matching(symbols, typed) : undefined;
  const sections = found
    ? [{ name: "Found", members: found }]
    : [
        { name: "Recent", members: recent },
        ...groups.map(({ key, name }) => ({
          name,
          members: symbols.filter(({ group }) => group === key),
        })),
      ];

  function pick(symbol: MapSymbol) {
    const categories = new Set([symbol, ...recent].map(({ category }) => category));
    localStorage.setItem(RECENT, [...categories].slice(0, MOST_RECENT).join(" "));
    onPick(symbol);
  }

  return (
    <Dialog title="Add to the map" wide onClose={onClose}>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          if (found?.[0]) pick(found[0]);
        }}
      >
        <input
          className="input grow"
          aria-label="Find a symbol"
          placeholder="Find: hydrant, dozer, LZ…"
          autoComplete="off"
          enterKeyHint="go"
          // Only with a mouse, where no keyboard will cover the symbols.
          autoFocus={matchMedia("(pointer: fine)").matches}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button icon={List} onPress={onLegend}>
          Legend
        </Button>
      </form>
      <div className="symbol-picker stack">
        {found?.length === 0 && (
          <Empty title="No symbol has that name">
            <p>Other takes any shape and any label.</p>
          </Empty>
        )}
        {sections.map(
          ({ name, members }) =>
            members.length > 0 && (
              <section key={name} aria-label={name}>
                <h3>{name}</h3>
                <div className="symbol-grid">
                  {members.map((symbol) => (
                    <AriaButton key={symbol.category} onPress={() => pick(symbol)}>
                      <SymbolSample symbol={symbol} shape={symbol.shapes[0] ?? "point"} />
                      {symbol.name}
                    </AriaButton>
                  ))}
                </div>
              </section>
            ),
        )}
      </div>
    </Dialog>
  );
}
