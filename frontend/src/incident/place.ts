/** Which panel is open and what is selected. Both live in the URL, so every view can be linked to. */
import { createContext, useContext, useEffect, useRef } from "react";
import { useLocation, useParams, useSearchParams } from "wouter";

const PANELS = ["map", "board", "journal", "agencies"] as const;
export type Panel = (typeof PANELS)[number];

/** The incident's own path: under /incidents, or under /view for a share link. */
export const BaseContext = createContext("");

export function usePlace() {
  const base = useContext(BaseContext);
  const [, navigate] = useLocation();
  const named = useParams().panel;
  const panel = PANELS.find((each) => each === named) ?? "map";
  const selected = useSearchParams()[0].get("selected") ?? undefined;

  function href(to: Panel, id: string | undefined): string {
    // The fragment is a share link's secret, which a reload needs.
    return `${base}${to === "map" ? "" : `/${to}`}${id ? `?selected=${id}` : ""}${location.hash}`;
  }

  return {
    panel,
    selected,
    linkTo: (to: Panel) => href(to, selected),
    select: (id: string | undefined) => navigate(href(panel, id), { replace: true }),
    /** On a phone this leaves the open panel, since the map is behind it. */
    showOnMap(id: string) {
      const inView = document.querySelector(".map-panel");
      const to = inView && getComputedStyle(inView).visibility === "visible" ? panel : "map";
      navigate(href(to, id), { replace: to === panel });
    },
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
