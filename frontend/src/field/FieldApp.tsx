/** The phone view, which a share link opens. */
import "./field.css";
import { useEffect } from "react";
import { Route, Switch } from "wouter";
import { secretIn } from "../device/owners";
import { Dialogs } from "../incident/dialogs";
import { BaseContext } from "../incident/place";
import { useMapSetup } from "../map/setup";
import { Linked } from "../signin/Linked";
import { FollowerContext, useFollowing, useStore, useSync } from "../sync/hooks";
import { Empty, Loading } from "../ui/Status";
import { LinkContext, useOwnLink } from "./crew";
import { EndingChime } from "./ending";
import { FieldScreen } from "./FieldScreen";
import { CrewMayday, SecondTap } from "./mayday";
import { lastLink, NoLink, PasteLink } from "./NoLink";

export default function FieldApp() {
  useEffect(() => {
    // A second link to one incident differs only in its fragment, which loads no new page.
    const secret = secretIn(location.hash);
    addEventListener("hashchange", () => secretIn(location.hash) !== secret && location.reload());
  }, []);
  return (
    <Switch>
      <Route path="/view/:id">
        {({ id }) => (
          <Linked
            operation={id}
            frugal
            instead={
              <>
                <PasteLink />
                <EndingChime />
              </>
            }
          >
            <Following id={id} />
          </Linked>
        )}
      </Route>
      <Route component={NoLink} />
    </Switch>
  );
}

function Following({ id }: { id: string }) {
  const [follower, link] = [useFollowing(id), useOwnLink(id)];
  const { status, picture } = useStore(follower.state);
  const { connection, locker } = useSync();
  const unreachable = useStore(connection) === "down";
  useMapSetup(); // Asked for now, so that it comes with the rest.
  const ready = !!picture && !!link && status !== "loading";
  useEffect(() => {
    if (ready) lastLink.set(locker.owner);
  }, [locker, ready]);

  if (status === "gone") return <Empty whole title="This link is not for this incident" />;
  const loading = <Loading whole unreachable={unreachable} />;
  if (!link) return loading;
  return (
    <FollowerContext value={follower}>
      <BaseContext value={`/view/${id}`}>
        <LinkContext value={link}>
          {ready ? (
            <Dialogs>
              <FieldScreen />
            </Dialogs>
          ) : (
            <>
              <header className="top-bar row">
                <span className="grow" />
                <CrewMayday />
              </header>
              {loading}
            </>
          )}
          <SecondTap />
        </LinkContext>
      </BaseContext>
    </FollowerContext>
  );
}
