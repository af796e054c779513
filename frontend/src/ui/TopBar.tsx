import {
  BookOpen,
  ChevronDown,
  CircleUser,
  Hospital,
  KeyRound,
  LogOut,
  Truck,
  Users,
} from "lucide-react";
import { Link, useLocation } from "wouter";
import { MaydayAnywhere } from "../alarms/MaydayButton";
import { TestSoundItem } from "../alarms/Silence";
import { administers, useAccount, useSession } from "../api/queries";
import { signOut } from "../device/leaving";
import { departure } from "../outgoing/leaving";
import { useStore, useSync } from "../sync/hooks";
import { Button } from "./Button";
import { InstallItem, ThemeItem } from "./deviceItems";
import { Menu, MenuItem } from "./Menu";
import { ExerciseTag } from "./Tags";

export function Brand() {
  return (
    <Link href="/" className="brand row">
      <img src="/icon.svg" alt="" width={26} height={26} />
      MACS
    </Link>
  );
}

export function SignOutItem() {
  const words = useSession().data?.demo ? "Change role" : "Sign out";
  return (
    <MenuItem icon={LogOut} onAction={() => departure.set({ words, clear: signOut, to: "/" })}>
      {words}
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
        <MenuItem icon={Hospital} onAction={() => navigate("/settings/hospitals")}>
          Hospitals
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
        <InstallItem />
        <SignOutItem />
      </Menu>
    </header>
  );
}
