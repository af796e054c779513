import { type ReactNode, useEffect, useState } from "react";
import { Link, Route, Switch, useRoute } from "wouter";
import { Settings } from "./admin/Settings";
import { Alarms, useAlarmedOperations } from "./alarms/Alarms";
import { AccountContext, refetch, useSession } from "./api/queries";
import { AreaScreen } from "./area/AreaScreen";
import { wayBack } from "./area/wayBack";
import { EocScreen } from "./eoc/EocScreen";
import { Home } from "./home/Home";
import { IncidentScreen } from "./incident/IncidentScreen";
import { JicScreen } from "./jic/JicScreen";
import { LiaisonHome } from "./liaison/LiaisonHome";
import { DemoPicker } from "./signin/DemoPicker";
import { Join, Setup, SetupNeeded, SignIn, Welcome } from "./signin/screens";
import { SyncClient, type SyncOptions } from "./sync/client";
import { SyncContext, useStore } from "./sync/hooks";
import { Empty, Loading } from "./ui/Status";

export function App() {
  return (
    <Switch>
      <Route path="/view/:id/:panel?">{({ id }) => <SharedView id={id} />}</Route>
      <Route>
        <Accounts />
      </Route>
    </Switch>
  );
}

/** A share link works with no account, and ignores any that this browser is signed in to. */
function SharedView({ id }: { id: string }) {
  // Anything else that a messaging app appended to the link is no part of the secret.
  const [linkSecret] = useState(() => /^#(link_[\w.-]+)/.exec(location.hash)?.[1]);
  const ended = (
    <Empty whole title="This link does not work">
      <p>It has expired, been revoked or been cut short. Ask Command for a new one.</p>
    </Empty>
  );
  if (!linkSecret) return ended;
  return (
    <Synced options={{ linkSecret }} refused={ended}>
      <div className="shell">
        <Alarms operations={[id]} under="/view" />
        <IncidentScreen id={id} base={`/view/${id}`} />
      </div>
    </Synced>
  );
}

function Accounts() {
  const { data: session, failureCount } = useSession();
  const [wasSignedIn, setWasSignedIn] = useState(false);
  if (session?.person && !wasSignedIn) setWasSignedIn(true);
  if (!session) return <Loading whole unreachable={failureCount > 1} />;
  const { person, demo, setup_needed } = session;
  return (
    <Switch>
      <Route path="/setup">{setup_needed ? <Setup /> : <SignIn />}</Route>
      <Route path="/join" component={Join} />
      <Route path="/welcome" component={Welcome} />
      <Route>
        {person ? (
          <AccountContext value={person}>
            <SignedIn key={person.id} />
          </AccountContext>
        ) : demo ? (
          <DemoPicker />
        ) : (
          <SignIn ended={wasSignedIn}>{setup_needed && <SetupNeeded />}</SignIn>
        )}
      </Route>
    </Switch>
  );
}

function SignedIn() {
  function onOperations() {
    void refetch("operations");
    void refetch("alarms");
    void refetch("session");
  }
  return (
    <Synced options={{ onOperations }} refused={<SignedOut />}>
      <Screens />
    </Synced>
  );
}

function Screens() {
  const [[, showing], alarmed] = [useRoute("/incidents/:id/:panel?"), useAlarmedOperations()];
  const [atHome] = useRoute("/");
  useEffect(() => {
    if (atHome) wayBack.set(null);
  }, [atHome]);
  return (
    <div className="shell">
      <Alarms operations={showing ? [showing.id, ...alarmed] : alarmed} under="/incidents" />
      <Switch>
        <Route path="/" component={Home} />
        <Route path="/incidents/:id/:panel?">
          {({ id }) => <IncidentScreen key={id} id={id} base={`/incidents/${id}`} />}
        </Route>
        <Route path="/areas/:id/:panel?">{({ id }) => <AreaScreen key={id} id={id} />}</Route>
        <Route path="/eocs/:id/:panel?">{({ id }) => <EocScreen key={id} id={id} />}</Route>
        <Route path="/jics/:id/:panel?">{({ id }) => <JicScreen key={id} id={id} />}</Route>
        <Route path="/liaison" component={LiaisonHome} />
        <Route path="/settings/:page">{({ page }) => <Settings page={page} />}</Route>
        <Route>
          <Empty whole title="There is no such page">
            <Link href="/" className="button">
              All incidents
            </Link>
          </Empty>
        </Route>
      </Switch>
    </div>
  );
}

function SignedOut() {
  return useSession().data?.demo ? <DemoPicker /> : <SignIn ended />;
}

interface SyncedProps {
  options: SyncOptions;
  refused: ReactNode;
  children: ReactNode;
}

function Synced({ options, refused, children }: SyncedProps) {
  const [sync] = useState(() => new SyncClient(options));
  useEffect(() => sync.start(), [sync]);
  if (useStore(sync.connection) === "refused") return refused;
  return <SyncContext value={sync}>{children}</SyncContext>;
}
