import { ArrowLeft } from "lucide-react";
import { Link, Redirect } from "wouter";
import { administers, useAccount } from "../api/queries";
import { TopBar } from "../ui/TopBar";
import { useTitle } from "../ui/title";
import { Agencies } from "./Agencies";
import { AlertFeeds } from "./AlertFeeds";
import { Doctrine } from "./doctrine/Doctrine";
import { Hospitals } from "./hospitals/Hospitals";
import { Layers } from "./layers/Layers";
import { Notifications } from "./notifications/Notifications";
import { Password } from "./Password";
import { People } from "./People";
import { Roster } from "./roster/Roster";
import { Tokens } from "./Tokens";

/** On a phone the tabs are wider than the screen. */
const reveal = (tab: HTMLAnchorElement | null) =>
  void tab?.scrollIntoView({ block: "nearest", inline: "nearest" });

export function Settings({ page }: { page: string }) {
  const account = useAccount();
  const manages = administers(account);
  const pages = [
    { path: "people", title: "People", Page: People, shown: manages },
    { path: "agencies", title: "Agencies", Page: Agencies, shown: manages },
    { path: "roster", title: "Roster", Page: Roster, shown: true },
    { path: "hospitals", title: "Hospitals", Page: Hospitals, shown: true },
    { path: "layers", title: "Layers", Page: Layers, shown: true },
    { path: "doctrine", title: "Doctrine", Page: Doctrine, shown: manages },
    { path: "notifications", title: "Notifications", Page: Notifications, shown: manages },
    { path: "feeds", title: "Alert feeds", Page: AlertFeeds, shown: account.is_site_admin },
    { path: "tokens", title: "Tokens", Page: Tokens, shown: true },
    { path: "password", title: "Password", Page: Password, shown: true },
  ].filter(({ shown }) => shown);
  const current = pages.find(({ path }) => path === page);
  useTitle(current?.title ?? "Settings");
  if (!current) return <Redirect to="/settings/tokens" replace />;
  return (
    <div className="screen">
      <TopBar />
      <main className="page stack">
        <div className="row">
          <Link href="/" className="button quiet icon-only" aria-label="All incidents">
            <ArrowLeft />
          </Link>
          <h1>Settings</h1>
        </div>
        <nav className="tabs row" aria-label="Settings">
          {pages.map(({ path, title }) => (
            <Link
              key={path}
              href={`/settings/${path}`}
              ref={path === page ? reveal : undefined}
              aria-current={path === page ? "page" : undefined}
            >
              {title}
            </Link>
          ))}
        </nav>
        <current.Page />
      </main>
    </div>
  );
}
