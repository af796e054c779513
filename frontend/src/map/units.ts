/** Distances and areas in the units that this person has chosen. */

export type Units = "us" | "metric";
export const FOOT = 0.3048;
export const MILE = 1609.344;
const ACRE = 4046.856_422_4;
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

export function distanceText(metres: number, units: Units): string {
  if (units === "metric") return metres < 1000 ? short(metres, "m") : long(metres / 1000, "km");
  return metres < MILE / 2 ? short(metres / FOOT, "ft") : long(metres / MILE, "mi");
}

export function areaText(square: number, units: Units): string {
  if (units === "us")
    return square < ACRE ? short(square / FOOT ** 2, "sq ft") : long(square / ACRE, "acres");
  return square < 10_000 ? short(square, "m²") : long(square / 10_000, "ha");
}

export function compassPoint(bearing: number): string {
  return POINTS[Math.round(bearing / 45) % 8] ?? "";
}

function short(amount: number, unit: string): string {
  return `${Math.round(amount).toLocaleString("en-US")} ${unit}`;
}

function long(amount: number, unit: string): string {
  const maximumFractionDigits = amount < 10 ? 2 : amount < 100 ? 1 : 0;
  return `${amount.toLocaleString("en-US", { maximumFractionDigits })} ${unit}`;
}
