import {
  BookOpen,
  ChevronDown,
  CircleUser,
  KeyRound,
  LogOut,
  Moon,
  Sun,
  Truck,
  Users,
} from "lucide-react";
import { useEffect } from "react";
import { Link, useLocation } from "wouter";
import { MaydayAnywhere } from "../alarms/MaydayButton";
import { TestSoundItem } from "../alarms/Silence";
import { api } from "../api/http";
import { administers, useAccount, useSession } from "../api/queries";
import { useStore, useSync } from "../sync/hooks";
import { Button } from "./Button";
import { Menu, MenuItem } from "./Menu";
import { ExerciseTag } from "./Tags";
import { reportRefusal } from "./Toasts";
import { switchTheme, theme } from "./theme";

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · MACS`;
  }, [title]);
}

export function Brand() {
  return (
    <Link href="/" className="brand row">
      <img src="/icon.svg" alt="" width={26} height={26} />
      MACS
    </Link>
  );
}

export function ThemeItem() {
  const dark = useStore(theme) === "dark";
  return (
    <MenuItem icon={dark ? Sun : Moon} onAction={switchTheme}>
      {dark ? "Light theme" : "Dark theme"}
    </MenuItem>
  );
}

export function SignOutItem() {
  const { outbox } = useSync();
  const demo = useSession().data?.demo;

  async function signOut() {
    try {
      await outbox.emptied();
      await api.DELETE("/api/v1/session/");
      // A new page, so that nothing that this person saw stays in memory for the next.
      location.assign("/");
    } catch (error) {
      reportRefusal("Sign out", error);
    }
  }

  return (
    <MenuItem icon={LogOut} onAction={signOut}>
      {demo ? "Change role" : "Sign out"}
    </MenuItem>
  );
}

export function TopBar() {
  const account = useAccount();
  const [, navigate] = useLocation();
  const offline = useStore(useSync().connection) === "down";
  const manages = administers(account);
  return (
    <header className="top-bar row">
      <Brand />
      {useSession().data?.demo && <ExerciseTag />}
      <span className="grow" />
      {offline && <span className="tag caution">Offline</span>}
      <MaydayAnywhere />
      <Menu
        label="Account"
        trigger={
          <Button tone="quiet" icon={CircleUser} aria-label={`Account: ${account.name}`}>
            <span className="wide-only">{account.name}</span>
            <ChevronDown />
          </Button>
        }
      >
        {manages && (
          <MenuItem icon={Users} onAction={() => navigate("/settings/people")}>
            People and agencies
          </MenuItem>
        )}
        <MenuItem icon={Truck} onAction={() => navigate("/settings/roster")}>
          Roster
        </MenuItem>
        {manages && (
          <MenuItem icon={BookOpen} onAction={() => navigate("/settings/doctrine")}>
            Doctrine
          </MenuItem>
        )}
        <MenuItem icon={KeyRound} onAction={() => navigate("/settings/tokens")}>
          Tokens and password
        </MenuItem>
        <TestSoundItem />
        <ThemeItem />
        <SignOutItem />
      </Menu>
    </header>
  );
}
