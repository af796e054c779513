/** The service worker. It serves what `app.ts` has kept, and never touches the API. */

/** The worker's own types cannot be loaded beside those of a page. */
interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const skipWaiting: () => void;

const SCREENS = /^\/($|(view|watch|incidents|replays|areas|eocs|jics|liaison|settings)(\/|$))/;
/** With one bar of signal, a request neither fails nor comes. */
const PATIENCE_MS = 3000;

addEventListener("install", () => skipWaiting());

addEventListener("fetch", (fetching) => {
  const event = fetching as FetchEvent;
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (origin !== location.origin || request.method !== "GET") return;
  if (request.mode === "navigate" && SCREENS.test(pathname)) event.respondWith(page(request));
  else if (pathname.startsWith("/assets/") || pathname === "/icon.svg")
    event.respondWith(kept(pathname).then((found) => found ?? fetch(request)));
});

function kept(path: string): Promise<Response | undefined> {
  return caches.match(path, { ignoreVary: true });
}

/** The server's if it comes soon, so that an upgrade shows at the next reload. */
async function page(request: Request): Promise<Response> {
  const spare = await kept("/");
  if (!spare) return fetch(request);
  const fresh = fetch(request).then(
    (response) => (response.status < 500 ? response : spare),
    () => spare,
  );
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, spare));
  return Promise.race([fresh, late]);
}

export {};
