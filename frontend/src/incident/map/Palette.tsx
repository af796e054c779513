import { Shapes } from "lucide-react";
import { useState } from "react";
import { ToggleButton, Toolbar } from "react-aria-components";
import type { MapSymbol } from "../../api/types";
import { SymbolIcon } from "../../map/SymbolIcon";
import { Legend } from "./symbols/Legend";
import { SymbolPicker } from "./symbols/SymbolPicker";

interface Props {
  symbols: MapSymbol[];
  picked?: MapSymbol;
  onPick(symbol: MapSymbol | undefined): void;
}

/** The common symbols never move, so that a hand learns where they are. The rest are under More. */
export function Palette({ symbols, picked, onPick }: Props) {
  const [open, setOpen] = useState<"picker" | "legend">();
  const common = symbols.filter(({ common }) => common).sort((a, b) => a.common - b.common);
  const close = () => setOpen(undefined);

  function pickAndClose(symbol: MapSymbol) {
    close();
    onPick(symbol);
  }

  return (
    <>
      <Toolbar className="palette" aria-label="Add to the map">
        {common.map((symbol) => (
          <ToggleButton
            key={symbol.category}
            isSelected={symbol.category === picked?.category}
            onChange={(on) => onPick(on ? symbol : undefined)}
          >
            <SymbolIcon category={symbol.category} />
            {symbol.name}
          </ToggleButton>
        ))}
        <ToggleButton
          className="more"
          aria-label="More symbols"
          isSelected={!!picked && !picked.common}
          onChange={() => setOpen("picker")}
        >
          <Shapes />
          More
        </ToggleButton>
      </Toolbar>
      {open === "picker" && (
        <SymbolPicker
          symbols={symbols}
          onPick={pickAndClose}
          onLegend={() => setOpen("legend")}
          onClose={close}
        />
      )}
      {open === "legend" && <Legend onClose={close} />}
    </>
  );
}
