/** Which panel is open and what is selected. Both live in the URL, so every view can be linked to. */
import { createContext, useCallback, useContext, useEffect, useRef } from "react";
import { useLocation, useParams, useSearchParams } from "wouter";

/** `units` is the board across the whole screen, and `ground` the map. */
const PANELS = [
  ...["map", "ground", "board", "units", "command", "chart", "journal", "agencies"],
  ...["requests", "resources", "priorities"],
  ...["inside", "par", "hazards", "alarms"],
  ...["outlook", "area"],
  ...["triage", "patients", "transport", "hospitals", "families"],
  ...["air", "helispots", "airspace", "landing"],
  ...["messages", "information", "files", "tak"],
  ...["situation", "boards", "tasks", "reports", "staff", "wall"],
  ...["releases", "facts", "media"],
] as const;
export type Panel = (typeof PANELS)[number];

/** The incident's own path: under /incidents, or under /view or /watch for a share link. */
export const BaseContext = createContext("");

export function usePlace() {
  const base = useContext(BaseContext);
  const [, navigate] = useLocation();
  const named = useParams().panel;
  const panel = PANELS.find((each) => each === named) ?? "map";
  const [search] = useSearchParams();
  const selected = search.get("selected") ?? undefined;

  const href = useCallback(
    (to: Panel, id: string | undefined, as = "selected") => {
      // The fragment is a share link's secret, which a reload needs.
      return `${base}${to === "map" ? "" : `/${to}`}${id ? `?${as}=${id}` : ""}${location.hash}`;
    },
    [base],
  );
  const select = useCallback(
    (id: string | undefined) => navigate(href(panel, id), { replace: true }),
    [navigate, href, panel],
  );

  /** This leaves the open panel if the map is behind it, as on a phone. */
  function toMap(id: string, as: string): void {
    const inView = document.querySelector(".map-panel");
    const to = inView && getComputedStyle(inView).visibility === "visible" ? panel : "map";
    navigate(href(to, id, as), { replace: to === panel });
  }

  return {
    panel,
    selected,
    linkTo: (to: Panel, id = selected) => href(to, id),
    go: (to: Panel, id?: string) => navigate(href(to, id)),
    select,
    showOnMap: (id: string) => toMap(id, "selected"),
    /** The element that is being given its place on the map, or the symbol that is being placed. */
    drawing: search.get("drawing") ?? undefined,
    /** The agency that what is being placed starts out restricted to. */
    only: search.get("only") ?? undefined,
    drawOnMap: (what: string) => toMap(what, "drawing"),
  };
}

/** A ref for the element that stands for something. It scrolls into view on being selected. */
export function useInView<T extends HTMLElement>(selected: boolean) {
  const element = useRef<T>(null);
  useEffect(() => {
    if (selected) element.current?.scrollIntoView({ block: "nearest" });
  }, [selected]);
  return element;
}
