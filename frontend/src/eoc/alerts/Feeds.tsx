import { Link } from "wouter";
import { refetch, useAccount } from "../../api/queries";
import { useAct } from "../../incident/acting";
import { useNow, useOperation, useRecords } from "../../sync/hooks";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Check } from "../../ui/fields";
import { Loading, Notice } from "../../ui/Status";
import { reportRefusal } from "../../ui/Toasts";
import { when } from "../../ui/time";
import { type Feed, howItStands, isDoubtful, useFeeds } from "./health";

function useStandingOf(): (feed: Feed) => string {
  const [{ time_zone }, now] = [useOperation(), useNow(60_000)];
  return (feed) => howItStands(feed, (moment) => when(moment, now, time_zone));
}

/** A board with no alerts means calm only while its feeds are being read. */
export function FollowedFeeds({ onlyDoubtful }: { onlyDoubtful?: boolean }) {
  const [feeds = [], followed, standing] = [
    useFeeds(),
    useRecords("followed_feed"),
    useStandingOf(),
  ];
  if (useOperation().status === "closed") return null;
  return feeds
    .filter(({ id }) => followed.some(({ feed }) => feed === id))
    .map((feed) =>
      isDoubtful(feed) ? (
        <Notice key={feed.id}>
          <strong>{feed.name}.</strong> {standing(feed)}
        </Notice>
      ) : (
        !onlyDoubtful && (
          <p key={feed.id} className="soft">
            {feed.name}. {standing(feed)}
          </p>
        )
      ),
    );
}

export function FeedsDialog({ onClose }: Closable) {
  const [feeds, followed, standing] = [useFeeds(), useRecords("followed_feed"), useStandingOf()];
  const [{ submit }, { is_site_admin }] = [useAct(), useAccount()];

  function follow({ id, name }: Feed, on: boolean) {
    const words = `${on ? "Follow" : "Stop following"} ${name}`;
    submit(words, on ? "feed.follow" : "feed.unfollow", { feed: id }).then(
      () => refetch("alert-feeds"),
      (error) => reportRefusal(words, error),
    );
  }

  return (
    <Dialog title="Follow feeds" onClose={onClose}>
      {!feeds && <Loading />}
      <ul className="items">
        {feeds?.map((feed) => (
          <li key={feed.id}>
            <Check
              checked={followed.some((each) => each.feed === feed.id)}
              onChange={(event) => follow(feed, event.target.checked)}
            >
              {feed.name}
            </Check>
            <p className="soft">{standing(feed)}</p>
          </li>
        ))}
      </ul>
      <p className="soft">
        {feeds?.length ? "Each that you follow is checked every minute. " : "There are none yet. "}
        {is_site_admin ? (
          <Link href="/settings/feeds">Set up feeds in Settings.</Link>
        ) : (
          "A site administrator sets them up in Settings."
        )}
      </p>
    </Dialog>
  );
}
