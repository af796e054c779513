/** One agency's part in every open operation: what waits for it, what is new, and its units. */
import "./home.css";
import { type ComponentType, useState } from "react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { useAccount } from "../api/queries";
import { useOpenOperations } from "../incident/elsewhere";
import { Within } from "../incident/Within";
import { useFollowing, useStore } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Recovery } from "../ui/Recovery";
import { Empty, Loading } from "../ui/Status";
import { TopBar } from "../ui/TopBar";
import { useTitle } from "../ui/title";
import { Awaited } from "./Awaited";
import { News } from "./News";
import { Ours } from "./Ours";

/** Each is followed whole, so a state's worth is not loaded unasked. */
const AT_A_TIME = 12;

const KINDS = ["eoc", "incident", "area_command", "jic"];

const COLUMNS = [
  {
    key: "waiting",
    short: "Waiting",
    title: "Waits for you",
    Part: Awaited,
    none: "Nothing waits for your answer.",
  },
  { key: "new", short: "New", title: "Since you last looked", Part: News, none: "Nothing new." },
  { key: "ours", short: "Units and messages", title: "Your agency's part", Part: Ours, none: "" },
];

export function LiaisonHome() {
  const [{ agencies }, { operations, unreachable }] = [useAccount(), useOpenOperations()];
  const [most, setMost] = useState(AT_A_TIME);
  const ours = operations
    ?.filter(({ records }) =>
      records.participant.some(({ agency }) => agencies.some(({ code }) => code === agency)),
    )
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  const title = agencies.map(({ name }) => name).join(", ") || "My agency";
  useTitle(title);
  return (
    <div className="screen">
      <TopBar />
      <header className="liaison-title row">
        <h1 className="grow clip">{title}</h1>
        {ours && ours.length > most && (
          <Button onPress={() => setMost(ours.length)}>Include {ours.length - most} older</Button>
        )}
        <Link href="/" className="button">
          All incidents
        </Link>
      </header>
      {!!ours?.length && (
        <nav className="liaison-jumps row" aria-label="On this page">
          {COLUMNS.map(({ key, short }) => (
            <Button key={key} onPress={() => document.getElementById(key)?.scrollIntoView()}>
              {short}
            </Button>
          ))}
        </nav>
      )}
      {!ours ? (
        <Loading unreachable={unreachable} />
      ) : ours.length ? (
        <main className="workplace liaison-home">
          {COLUMNS.map(({ key, title, Part, none }) => (
            <section key={key} id={key} className="side-body stack" aria-label={title}>
              <h2 className="side-heading row">{title}</h2>
              {ours.slice(0, most).map((each) => (
                <Following
                  key={each.id}
                  id={each.id}
                  name={each.name}
                  base={pathOf(each)}
                  Part={Part}
                />
              ))}
              <p className="soft side-heading otherwise">{none}</p>
            </section>
          ))}
        </main>
      ) : (
        <Empty title="Your agency is part of nothing that is open">
          <p>An incident that it is invited to appears here by itself.</p>
        </Empty>
      )}
    </div>
  );
}

function Following({
  id,
  name,
  base,
  Part,
}: {
  id: string;
  name: string;
  base: string;
  Part: ComponentType;
}) {
  const follower = useFollowing(id);
  const { status, picture } = useStore(follower.state);
  if (!picture || picture.partial || status === "loading")
    return <p className="soft side-heading unread">Loading {name}…</p>;
  return (
    <Within follower={follower} base={base}>
      <Recovery part="This part">
        <Part />
      </Recovery>
    </Within>
  );
}
