/** Where an aircraft is bound and when it will be there, as several forms ask it. */
import { useState } from "react";
import { dotted } from "../../api/words";
import { useSync, useTable } from "../../sync/hooks";
import { Select, TextField } from "../../ui/fields";
import { siteName, useSites } from "./picture";
import type { Mission } from "./words";

type Value = (name: string) => string;

/** By id, each with the word if it is closed. */
export function useSiteOptions(): Record<string, string> {
  const described = useTable("landing_site");
  return Object.fromEntries(
    useSites().map((site) => [
      site.id,
      dotted(siteName(site), described.get(site.id)?.closed && "CLOSED"),
    ]),
  );
}

/** A pilot says "six minutes out", so that is what is typed. Left blank, it reads as nothing. */
export function useArrival() {
  const { clock } = useSync();
  const field = (
    <TextField
      label="Minutes out (optional)"
      name="eta"
      type="number"
      inputMode="numeric"
      min={0}
      max={600}
    />
  );
  const read = (value: Value) =>
    value("eta")
      ? { eta: new Date(clock.now() + Number(value("eta")) * 60_000).toISOString() }
      : {};
  return { field, read };
}

export function useBound(from?: Pick<Mission, "site" | "destination">, canLand = true) {
  const [[chosen, setSite], sites] = [useState(from?.site ?? ""), useSiteOptions()];
  const [arrival, site] = [useArrival(), canLand ? chosen : ""];
  const hidden = site && !(site in sites) ? { [site]: "A restricted site" } : {};
  const fields = (
    <>
      <div className="fields">
        {canLand && (
          <Select<string>
            label="Landing site"
            name="site"
            options={{ "": "None", ...sites, ...hidden }}
            value={site}
            onChange={setSite}
          />
        )}
        {arrival.field}
      </div>
      {!site && (
        <TextField
          label="Destination (optional)"
          name="destination"
          maxLength={200}
          defaultValue={from?.destination}
        />
      )}
    </>
  );
  const read = (value: Value) => ({
    site: site || null,
    destination: value("destination"),
    ...arrival.read(value),
  });
  return { fields, read };
}
