import type { Schemas } from "../../api/types";
import { count } from "../../api/words";
import { useNow, usePicture } from "../../sync/hooks";
import { Ago } from "../../ui/When";

/** A screen reports every few seconds, and this one asks as often. */
const GRACE_MS = 20_000;

interface Props {
  agency: string;
  /** Undefined while they are being fetched, and behind a share link. */
  bookmarks?: Schemas["Bookmarks"];
}

/** Whether an agency is connected, and whether any of its people has had the latest. */
export function Following({ agency, bookmarks }: Props) {
  const presence = usePicture((picture) => picture.presence);
  const [entries, earliest] = [
    usePicture((picture) => picture.entries),
    usePicture((picture) => picture.earliest),
  ];
  const now = useNow(5000);
  const connected = presence?.people.filter(({ agencies }) => agencies.includes(agency));
  const mark = bookmarks?.agencies.find((each) => each.agency === agency);
  if (!connected) return null;
  const missed = entries.filter(
    ({ seq, recorded_at, actor }) =>
      seq > (mark?.through ?? 0) &&
      actor.agency !== agency &&
      (!connected.length || now - Date.parse(recorded_at) > GRACE_MS),
  ).length;
  const orMore = mark && earliest > mark.through + 1 ? " or more" : "";
  return (
    <>
      <p className={connected.length ? "presence here" : "presence"}>
        {connected.length
          ? `Connected: ${connected.map((person) => person.name).join(", ")}`
          : "Nobody connected"}
      </p>
      {bookmarks && !mark && !connected.length && <p className="soft unmet">Has not looked yet</p>}
      {mark && (
        <p className={missed ? "soft unmet" : "soft"}>
          {missed ? `${count(missed, "entry", "entries")}${orMore} behind` : "Up to date"}
          {(missed > 0 || !connected.length) && (
            <>
              {" · "}
              {mark.name} looked <Ago at={mark.at} />
            </>
          )}
        </p>
      )}
    </>
  );
}
