/** What this device keeps for working with no network. Each person and each link has a locker. */
import { clear, createStore, del, delMany, get, getMany, keys, set } from "idb-keyval";

const shelf = createStore("macs", "kept");
/** Unsent actions outlast their owner's sign-in. Nothing else does. */
export const LETTERS = "letter/";
const clearings = new BroadcastChannel("macs.clearings");
let sealed = false;

/** A browser may refuse storage, or have none left. MACS then works for as long as its page is open. */
export class Locker {
  constructor(readonly owner: string) {}

  get<T>(name: string): Promise<T | undefined> {
    return tried(() => get<T>(this.keyOf(name), shelf), undefined);
  }

  /** Whether it was kept. */
  put(name: string, value: unknown): Promise<boolean> {
    if (sealed) return Promise.resolve(false);
    return tried(() => set(this.keyOf(name), value, shelf).then(() => true), false);
  }

  remove(name: string): Promise<void> {
    return tried(() => del(this.keyOf(name), shelf), undefined);
  }

  async all<T>(prefix: string): Promise<T[]> {
    const found = await kept<T>((owner, name) => owner === this.owner && name.startsWith(prefix));
    return found.map(({ value }) => value);
  }

  private keyOf(name: string): Key {
    return [this.owner, name];
  }
}

type Key = [owner: string, name: string];
type Which = (owner: string, name: string) => boolean;

/** From any lockers. */
export function kept<T>(which: Which): Promise<{ owner: string; name: string; value: T }[]> {
  return tried(async () => {
    const found = await keysOf(which);
    const values = await getMany<T | undefined>(found, shelf);
    return found.flatMap(([owner, name], at) => {
      const value = values[at];
      return value ? [{ owner, name, value }] : [];
    });
  }, []);
}

export function discard(which: Which): Promise<void> {
  return tried(async () => delMany(await keysOf(which), shelf), undefined);
}

/** Takes from these owners all that they were shown. What they have yet to send stays. */
export function forgetWhatWasSeen(by: (owner: string) => boolean): Promise<void> {
  return discard((owner, name) => by(owner) && !name.startsWith(LETTERS));
}

/** Another tab has cleared the device. This one must put nothing back, and send nothing more. */
export function onClearedElsewhere(stop: () => void): () => void {
  const heard = () => {
    sealed = true;
    stop();
  };
  clearings.addEventListener("message", heard);
  return () => clearings.removeEventListener("message", heard);
}

/** Nothing more is kept until the next page. */
export function emptyAllLockers(): Promise<void> {
  sealed = true;
  clearings.postMessage("cleared");
  return tried(() => clear(shelf), undefined);
}

async function keysOf(which: Which): Promise<Key[]> {
  return (await keys<Key>(shelf)).filter((key) => which(...key));
}

async function tried<T>(use: () => Promise<T>, otherwise: T): Promise<T> {
  try {
    return await use();
  } catch (error) {
    console.warn("This device's storage cannot be used:", error);
    return otherwise;
  }
}
