import { type ReactNode, Suspense } from "react";
import { Recovery } from "../ui/Recovery";

/** Holds a map, whose code loads only when one is shown. */
export function MapPanel({ children }: { children: ReactNode }) {
  return (
    <section className="map-panel" aria-label="Map">
      <Recovery part="The map">
        <Suspense>{children}</Suspense>
      </Recovery>
    </section>
  );
}
