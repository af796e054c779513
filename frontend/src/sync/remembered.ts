import { Store } from "./store";

/** A value that outlasts a reload of this tab or, in `localStorage`, the tab itself. */
export function remembered<T>(name: string, otherwise: T, storage = sessionStorage): Store<T> {
  const key = `macs.${name}`;
  const store = new Store<T>(JSON.parse(storage.getItem(key) ?? "null") ?? otherwise);
  store.subscribe(() => storage.setItem(key, JSON.stringify(store.get() ?? null)));
  return store;
}
