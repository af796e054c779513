import { Check } from "lucide-react";
import { Link } from "wouter";
import { useAccount } from "../api/queries";
import { restriction } from "../api/words";
import { KeepBookmark, moveBookmark, useBookmarks } from "../incident/liaison/bookmarks";
import { usePlace } from "../incident/place";
import { useFollower, usePicture } from "../sync/hooks";
import { Button } from "../ui/Button";
import { RestrictedTag } from "../ui/Tags";
import { reportRefusal } from "../ui/Toasts";
import { When } from "../ui/When";
import { Part } from "./Part";

const MOST = 6;
/** One roll call would otherwise push everything else off the list. */
const ROUTINE = ["message.receive", "par.answer"];

export function News() {
  const [{ id }, me, after, { linkTo }] = [
    useFollower(),
    useAccount(),
    useBookmarks()?.news_after,
    usePlace(),
  ];
  const { entries, earliest, through } = usePicture((picture) => picture);
  const news = entries
    .filter(
      ({ seq, actor, action }) =>
        seq > (after ?? through) && actor.name !== me.name && !ROUTINE.includes(action),
    )
    .toReversed();
  const catchUp = () =>
    moveBookmark(id, through, true).catch((error) => reportRefusal("Mark as read", error));
  const button = (
    <Button tone="quiet" icon={Check} onPress={catchUp}>
      Mark as read
    </Button>
  );
  return (
    <Part button={button}>
      <KeepBookmark />
      {news.length > 0 && (
        <ol className="card items tight">
          {news.slice(0, MOST).map(({ seq, occurred_at, summary, changes: [first] }) => (
            <li key={seq} className="row news-line">
              <span className="soft">
                <When at={occurred_at} />
              </span>
              <p className="grow prose">
                {summary}{" "}
                {first?.record && "agency" in first.record && (
                  <RestrictedTag to={restriction(first.record)} />
                )}
              </p>
            </li>
          ))}
          {news.length > MOST && (
            <li>
              <Link href={linkTo("journal")}>
                {news.length - MOST}
                {earliest > (after ?? 0) + 1 && " or"} more in the journal
              </Link>
            </li>
          )}
        </ol>
      )}
    </Part>
  );
}
