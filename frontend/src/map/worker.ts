import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?url";
import { backoff, pause } from "../sync/backoff";

export { workerUrl };

/** MapLibre asks for its worker once, and a map whose signal failed just then would stay empty. */
export const workerFetched = (async () => {
  for (let failures = 0; ; failures++) {
    const whole = await fetch(workerUrl)
      .then((response) => (response.ok ? response.arrayBuffer() : undefined))
      .catch(() => undefined);
    if (whole) return;
    await pause(backoff(failures));
  }
})();
