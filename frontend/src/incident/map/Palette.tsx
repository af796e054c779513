import { ToggleButton, Toolbar } from "react-aria-components";
import type { MapSymbol } from "../../api/types";
import { SymbolIcon } from "../../map/SymbolIcon";

interface Props {
  symbols: MapSymbol[];
  picked?: MapSymbol;
  onPick(symbol: MapSymbol | undefined): void;
}

export function Palette({ symbols, picked, onPick }: Props) {
  return (
    <Toolbar className="palette" aria-label="Add to the map">
      {symbols
        .filter(({ common }) => common)
        .sort((a, b) => a.common - b.common)
        .map((symbol) => (
          <ToggleButton
            key={symbol.category}
            isSelected={symbol.category === picked?.category}
            onChange={(on) => onPick(on ? symbol : undefined)}
          >
            <SymbolIcon category={symbol.category} />
            {symbol.name}
          </ToggleButton>
        ))}
    </Toolbar>
  );
}
