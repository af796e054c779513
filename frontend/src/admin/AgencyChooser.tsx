import { useSearchParams } from "wouter";
import { useAccount, useAgencies } from "../api/queries";
import type { Agency } from "../api/types";
import { Options } from "../ui/fields";

/** The agencies that a page may show, and the one in the address, or else the person's own. */
export function useChosenAgency(eligible: (code: string) => boolean) {
  const account = useAccount();
  const [search] = useSearchParams();
  const agencies = useAgencies().data?.filter(({ code }) => eligible(code));
  const wanted = search.get("agency") ?? account.agencies[0]?.code;
  return { agencies, agency: agencies?.find(({ code }) => code === wanted) ?? agencies?.[0] };
}

/** Only a heading, where there is nothing to choose. */
export function AgencyChooser({ agencies, agency }: { agencies: Agency[]; agency: Agency }) {
  const [, setSearch] = useSearchParams();
  if (agencies.length < 2) return <h2 className="grow">{agency.name}</h2>;
  return (
    <select
      className="input grow"
      aria-label="Agency"
      value={agency.code}
      onChange={(event) => setSearch({ agency: event.target.value })}
    >
      <Options of={Object.fromEntries(agencies.map((each) => [each.code, each.name]))} />
    </select>
  );
}
