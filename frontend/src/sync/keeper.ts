import { BUILD } from "../device/app";
import { kept as keptBy, Locker } from "../device/locker";
import { pause } from "./backoff";
import type { Picture } from "./picture";
import type { Movers } from "./positions";

/** A device that has been lost, and never connects again, shows nothing after this long. */
const GOOD_FOR_MS = 7 * 24 * 3_600_000;
/** Ends the name of what changes each second, and is kept apart from the picture. */
const LATELY = "/lately";
const MOST_ENTRIES = 200;
const SLOWEST_READ_MS = 3000;
const REST_MS = 2000;
/** Copying a large picture holds up the page, so that is done less often. */
const REST_MS_A_RECORD = 2;

export interface Kept {
  picture: Picture;
  movers: Movers;
  currentAt: number;
}

/** Keeps the last picture of one operation on the device. */
export class Keeper {
  private unwritten?: () => Kept | undefined;
  private written?: Picture;
  private resting?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly locker: Locker,
    private readonly name: string,
  ) {}

  /** One that another version of the app kept may lack records that this one needs. */
  async read(now: number): Promise<Kept | undefined> {
    const reading = Promise.all([
      this.locker.get<{ picture: Picture; build: string }>(this.name),
      this.locker.get<Omit<Kept, "picture">>(this.name + LATELY),
    ]);
    const [kept, lately] = (await Promise.race([reading, pause(SLOWEST_READ_MS)])) ?? [];
    if (!kept || !lately) return undefined;
    if (kept.build === BUILD && now - lately.currentAt < GOOD_FOR_MS) {
      this.written = kept.picture;
      return { ...lately, picture: kept.picture };
    }
    this.forget();
    return undefined;
  }

  /** At once, or after a rest. `latest` is asked then. */
  write(latest: () => Kept | undefined): void {
    this.unwritten = latest;
    if (!this.resting) this.flush();
  }

  flush(): void {
    clearTimeout(this.resting);
    const kept = this.unwritten?.();
    this.resting = this.unwritten = undefined;
    if (!kept) return;
    const { picture, ...lately } = kept;
    const changed = picture.tables !== this.written?.tables;
    this.written = picture;
    // A picture that could not be replaced must not be given a newer time.
    if (changed)
      void this.locker
        .put(this.name, { picture: trimmed(picture), build: BUILD })
        .then((done) => done || this.forget());
    void this.locker.put(this.name + LATELY, lately);
    const records = Object.values(picture.tables).reduce((sum, { size }) => sum + size, 0);
    this.resting = setTimeout(
      () => this.flush(),
      REST_MS + (changed ? REST_MS_A_RECORD * records : 0),
    );
  }

  forget(): void {
    this.unwritten = this.written = undefined;
    for (const name of [this.name, this.name + LATELY]) void this.locker.remove(name);
  }
}

/** Removes the pictures that nobody opens again: any that is too old, and those now denied to `own`. */
export async function sweep(
  own: Locker,
  now: number,
  isDenied: (operation: string) => Promise<boolean>,
) {
  const all = await keptBy<Pick<Kept, "currentAt">>((_, name) => name.endsWith(LATELY));
  for (const { owner, name, value } of all) {
    const [kind, operation = ""] = name.split("/");
    const old = now - value.currentAt >= GOOD_FOR_MS;
    if (old || (owner === own.owner && (await isDenied(operation))))
      new Keeper(new Locker(owner), `${kind}/${operation}`).forget();
  }
}

function trimmed({ presence: _, ...picture }: Picture): Picture {
  const entries = picture.entries.slice(-MOST_ENTRIES);
  const cut = entries.length < picture.entries.length;
  return { ...picture, entries, earliest: (cut && entries[0]?.seq) || picture.earliest };
}
