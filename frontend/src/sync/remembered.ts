import { Store } from "./store";

/** A value that outlasts a reload of this tab. */
export function remembered<T>(name: string, otherwise: T): Store<T> {
  const key = `macs.${name}`;
  const store = new Store<T>(JSON.parse(sessionStorage.getItem(key) ?? "null") ?? otherwise);
  store.subscribe(() => sessionStorage.setItem(key, JSON.stringify(store.get())));
  return store;
}
