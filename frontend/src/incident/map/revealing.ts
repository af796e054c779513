import { useEffect, useEffectEvent, useRef } from "react";
import type { Feature } from "../../api/types";
import { fitting } from "../../map/Controls";
import { idAt, useMap, useTap } from "../../map/context";
import { anchorOf, boundsOf, positionsOf } from "../../map/geometry";
import { TAPPABLE } from "../../map/symbology";
import { isZone } from "./ground/indoors";

/** Brings what has just been selected into view, clear of its card. One in view is left alone. */
export function useReveal(feature: Feature | undefined): void {
  const map = useMap();
  const tapped = useRef<string>(undefined);
  useTap((tap) => {
    tapped.current = idAt(tap, TAPPABLE);
  });

  const reveal = useEffectEvent(() => {
    const [center] = feature ? positionsOf(anchorOf(feature.geometry)) : [];
    if (!feature || !center) return;
    const byTap = tapped.current === feature.id;
    tapped.current = undefined;
    // A zone is known by where it ends. Whoever tapped it is already looking where they want to.
    const [view, bounds] = [map.getBounds(), boundsOf([feature.geometry])];
    const spills = positionsOf(feature.geometry).some((corner) => !view.contains(corner));
    if (isZone(feature.category) && !byTap && spills && bounds)
      return map.fitBounds(bounds, {
        ...fitting(map.getContainer(), map.getZoom()),
        duration: 400,
      });
    const { x, y } = map.project(center);
    const { clientWidth, clientHeight } = map.getContainer();
    const card = map.getContainer().parentElement?.querySelector(".map-card");
    const [wide, tall] = [(card?.clientWidth ?? 0) + 20, (card?.clientHeight ?? 0) + 20];
    const hidden =
      x < 30 || y < 30 || x > clientWidth - 60 || y > clientHeight - 30 - (x < wide ? tall : 0);
    // Beside a tall card if there is room there, and otherwise above it.
    const beside = clientHeight - tall < 220 && clientWidth - wide > 220;
    const offset: [number, number] = beside ? [wide / 2 - 20, 0] : [0, -tall / 2];
    if (hidden) map.easeTo({ center, offset, duration: 400 });
  });
  const shown = feature && `${feature.id} ${feature.details.wind_from} ${feature.details.metres}`;
  useEffect(() => {
    if (shown) reveal();
  }, [shown]);
}
