import { createContext, useContext } from "react";
import type { Schemas } from "../api/types";

/** What the server has worked out for the area. Each is undefined until it has come. */
export const WorkedContext = createContext<{
  allocation?: Schemas["Allocation"];
  stations?: Schemas["Station"][];
}>({});

export const useWorked = () => useContext(WorkedContext);

export const isEmpty = ({ name, home }: Schemas["Station"]) => !!name && !home.length;

export function stationName({ agency, name }: Schemas["Station"]): string {
  return `${agency} ${/^\d/.test(name) ? `Station ${name}` : name || "with no station"}`;
}
