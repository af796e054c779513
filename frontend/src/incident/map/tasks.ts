import type { Feature } from "../../api/types";
import type { Place } from "../../map/PlaceBox";

/** Something other than drawing that has the map's taps for a while. */
export type Task =
  | { kind: "find"; place?: Place }
  | { kind: "measure" }
  | { kind: "front" | "exposure"; building: Feature };
