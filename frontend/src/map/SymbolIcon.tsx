import type { Feature } from "../api/types";
import { svgUrl } from "../ui/svg";
import { useSymbol } from "./setup";

export function SymbolIcon({ category }: { category: Feature["category"] }) {
  const symbol = useSymbol(category);
  return symbol && <img className="symbol" src={svgUrl(symbol.svg)} alt="" draggable={false} />;
}
