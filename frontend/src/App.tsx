import "@fontsource-variable/inter";
import { useEffect, useState } from "react";
import { Link, Route, Switch, useRoute } from "wouter";
import { Settings } from "./admin/Settings";
import { Alarms, useAlarmedOperations } from "./alarms/Alarms";
import { AccountContext, refetch, useAccount, useSession } from "./api/queries";
import type { Schemas } from "./api/types";
import { AreaScreen } from "./area/AreaScreen";
import { wayBack } from "./area/wayBack";
import { keepApp } from "./device/app";
import { ofPerson } from "./device/owners";
import { EocScreen } from "./eoc/EocScreen";
import { Home } from "./home/Home";
import { IncidentScreen } from "./incident/IncidentScreen";
import { JicScreen } from "./jic/JicScreen";
import { LiaisonHome } from "./liaison/LiaisonHome";
import { ReplayScreen } from "./replay/ReplayScreen";
import { DemoPicker } from "./signin/DemoPicker";
import { Linked } from "./signin/Linked";
import { Join, Setup, SetupNeeded, SignIn, Welcome } from "./signin/screens";
import { Synced } from "./sync/Synced";
import { Empty, Loading } from "./ui/Status";

export default function App() {
  useEffect(() => void keepApp("src/App.tsx"), []);
  return (
    <Switch>
      <Route path="/watch/:id/:panel?">{({ id }) => <SharedBoard id={id} />}</Route>
      <Route>
        <Accounts />
      </Route>
    </Switch>
  );
}

/** The whole board, read-only, for the holder of a link. */
function SharedBoard({ id }: { id: string }) {
  return (
    <Linked operation={id}>
      <Alarms operations={[id]} under="/watch" />
      <IncidentScreen id={id} base={`/watch/${id}`} />
    </Linked>
  );
}

function Accounts() {
  const { data: session, failureCount } = useSession();
  // A sign-in that ends is noticed by the sync client, which keeps unsent work in view.
  const [person, setPerson] = useState<Schemas["Account"]>();
  if (session?.person && session.person !== person) setPerson(session.person);
  if (!session) return <Loading whole unreachable={failureCount > 1} />;
  const { demo, setup_needed } = session;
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
          <SignIn>{setup_needed && <SetupNeeded />}</SignIn>
        )}
      </Route>
    </Switch>
  );
}

function SignedIn() {
  const person = useAccount().id;
  function onOperations() {
    void refetch("operations");
    void refetch("alarms");
    void refetch("session");
  }
  return (
    <Synced options={{ onOperations, person, locker: ofPerson(person) }} refused={<SignedOut />}>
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
    <>
      <Alarms operations={showing ? [showing.id, ...alarmed] : alarmed} under="/incidents" />
      <Switch>
        <Route path="/" component={Home} />
        <Route path="/incidents/:id/:panel?">
          {({ id }) => <IncidentScreen key={id} id={id} base={`/incidents/${id}`} />}
        </Route>
        <Route path="/replays/:id/:panel?">{({ id }) => <ReplayScreen key={id} id={id} />}</Route>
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
    </>
  );
}

function SignedOut() {
  return useSession().data?.demo ? <DemoPicker /> : <SignIn ended />;
}
