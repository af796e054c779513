import { useId } from "react";
import type { MapSymbol } from "../api/types";
import { useStore } from "../sync/hooks";
import { svgUrl } from "../ui/svg";
import { theme } from "../ui/theme";
import type { Shape } from "./geometry";
import { colourOf, HATCH_TILE, hatchPen } from "./images";

const [WIDE, TALL] = [72, 36];

/** A symbol as the map draws it in one of its shapes. */
export function SymbolSample({ symbol, shape }: { symbol: MapSymbol; shape: Shape }) {
  useStore(theme);
  const hasIcon = shape === "point" || !(symbol.shapes[0] === "area" || symbol.pattern);
  const size = shape === "point" ? 30 : 22;
  return (
    <svg
      className="symbol-sample"
      width={WIDE}
      height={TALL}
      color={colourOf(symbol)}
      aria-hidden="true"
    >
      {shape === "area" && <Area symbol={symbol} />}
      {shape === "line" && <Edge symbol={symbol} x={4} y={TALL / 2} length={WIDE - 8} pen={4} />}
      {hasIcon && (
        <image
          href={svgUrl(symbol.svg)}
          x={(WIDE - size) / 2}
          y={(TALL - size) / 2}
          width={size}
          height={size}
        />
      )}
    </svg>
  );
}

function Area({ symbol }: { symbol: MapSymbol }) {
  const id = useId();
  const box = { x: 5, y: 5, width: WIDE - 10, height: TALL - 10 };
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  return (
    <>
      <pattern id={id} width={HATCH_TILE} height={HATCH_TILE} patternUnits="userSpaceOnUse">
        <path d={symbol.hatching} strokeWidth={hatchPen(symbol)} opacity={0.6} />
      </pattern>
      <rect {...box} fill="currentColor" fillOpacity={symbol.opacity} />
      <rect {...box} fill={`url(#${id})`} />
      <Edge symbol={symbol} x={box.x} y={box.y} length={box.width} />
      <Edge symbol={symbol} x={right} y={box.y} length={box.height} turn={90} />
      <Edge symbol={symbol} x={right} y={bottom} length={box.width} turn={180} />
      <Edge symbol={symbol} x={box.x} y={bottom} length={box.height} turn={270} />
    </>
  );
}

interface EdgeProps {
  symbol: MapSymbol;
  x: number;
  y: number;
  length: number;
  turn?: number;
  pen?: number;
}

function Edge({ symbol: { pattern, line }, x, y, length, turn = 0, pen = 2 }: EdgeProps) {
  const placed = `translate(${x} ${y}) rotate(${turn})`;
  if (!pattern) {
    const dashes =
      line === "dashed"
        ? { strokeDasharray: `${2 * pen} ${1.2 * pen}`, strokeLinecap: "butt" as const }
        : {};
    return <path d={`M0 0H${length}`} transform={placed} strokeWidth={pen} {...dashes} />;
  }
  const repeats = Math.max(1, Math.round(length / pattern.period));
  const starts = Array.from({ length: repeats }, (_, index) => index * pattern.period);
  return (
    <g
      transform={`${placed} scale(${length / repeats / pattern.period} 1)`}
      strokeWidth={pattern.pen}
    >
      {starts.map((start) => (
        <path key={start} d={pattern.path} transform={`translate(${start})`} />
      ))}
    </g>
  );
}
