import { Megaphone } from "lucide-react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { count } from "../api/words";
import { all, useOverseen } from "../area/overseen";
import { Center, CenterPages, type Pages, StandingItems } from "../center/CenterScreen";
import { Briefings } from "../incident/information/Briefings";
import { ClearedFacts } from "../incident/information/Facts";
import { Inquiries } from "../incident/information/Inquiries";
import { Releases } from "../incident/information/Releases";
import { useKeepingSourcesFresh, useSources } from "../incident/information/sources";
import { TalkingPoints } from "../incident/information/TalkingPoints";
import { stateOf } from "../incident/information/words";
import { OperationHeader } from "../incident/OperationHeader";
import { Topic } from "../incident/requests/Topic";
import { useOperation, useTable } from "../sync/hooks";
import { Item } from "../ui/Items";
import { Empty, Loading } from "../ui/Status";

const PAGES: Pages = { map: { title: "What we may say", icon: Megaphone, page: <Newsdesk /> } };

export function JicScreen({ id }: { id: string }) {
  return (
    <Center id={id} kind="jic">
      <Header />
      <CenterPages pages={PAGES} />
    </Center>
  );
}

function Header() {
  const [{ status }, { size }] = [useOperation(), useOverseen()];
  const facts = [
    "Joint information center",
    status === "closed" ? "Stood down" : `${count(size, "operation")} linked`,
  ];
  return (
    <OperationHeader facts={facts} menu="JIC menu">
      <StandingItems kind="jic" />
    </OperationHeader>
  );
}

function Newsdesk() {
  const sources = useSources();
  useKeepingSourcesFresh();
  return (
    <div className="workplace newsdesk">
      <section className="side-body stack" aria-label="Cleared facts">
        <h2 className="side-heading row">Cleared facts</h2>
        {!sources && <Loading />}
        {sources?.length === 0 && (
          <Empty title="Nothing is linked">
            <p>Command links an incident to this JIC under Agencies, then Public info.</p>
          </Empty>
        )}
        {sources?.map(
          (each) => each.facts.length > 0 && <ClearedFacts key={each.id} source={each} />,
        )}
      </section>
      <div className="side-body stack">
        <Releases />
        <Others />
      </div>
      <div className="side-body stack">
        <Inquiries />
        <TalkingPoints />
        <Briefings />
      </div>
    </div>
  );
}

/** So that the JIC knows all that is being said, whoever wrote it. */
function Others() {
  const [overseen, own] = [useOverseen(), useTable("release")];
  const found = [...overseen.values()].flatMap((tables) =>
    all(tables, "operation").flatMap((operation) =>
      all(tables, "release").flatMap((release) =>
        own.has(release.id) ? [] : { release, operation },
      ),
    ),
  );
  if (!found.length) return null;
  return (
    <Topic title="Written elsewhere">
      <ul className="items">
        {[...new Map(found.map((each) => [each.release.id, each])).values()].map(
          ({ release, operation }) => (
            <Item
              key={release.id}
              tools={
                <span className={`tag ${stateOf(release).tone}`}>{stateOf(release).words}</span>
              }
            >
              <Link href={`${pathOf(operation)}/information`}>{release.headline}</Link>
              <p className="soft">{release.origin_name}</p>
            </Item>
          ),
        )}
      </ul>
    </Topic>
  );
}
