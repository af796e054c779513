import "./complex.css";
import { Network, Split } from "lucide-react";
import { Link } from "wouter";
import { Button } from "../../ui/Button";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { holderOf } from "../organization/tree";
import { useLead } from "./links";
import { SplitOut } from "./SplitOut";

/** On a part: whose it is. */
export function LeadBanner() {
  const [lead, { commander, hasSay }, open] = [useLead(), useOrganization(), useOpen()];
  if (!lead) return null;
  return (
    <section className="banner lead-banner row" aria-label="Complex">
      <Network />
      <Link href={`/incidents/${lead.overseer}/board`} className="grow">
        <strong className="clip">Part of {lead.name}</strong>
        <span className="soft clip">
          {holderOf(commander)} is {commander?.title}
        </span>
      </Link>
      {hasSay() && (
        <Button icon={Split} onPress={() => open(SplitOut, {})}>
          Split out
        </Button>
      )}
    </section>
  );
}
