import { useState } from "react";
import { naturally, UNIT_KINDS } from "../../api/words";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { TextField, Toggles } from "../../ui/fields";
import { useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { CheckIn } from "./CheckIn";
import { useRoster } from "./callable";
import { keyOf, wordsOf } from "./callSigns";
import { useOrders } from "./ordering";

const MOST_OF_A_KIND = 24;

/** Picks free units from the rosters. The order of the taps is their due order. */
export function CallUnits({ onClose }: Closable) {
  const [roster, { units, commands }, own] = [
    useRoster(true),
    useOrganization(),
    useStanding()?.agency,
  ];
  const [give, open] = [useOrders(), useOpen()];
  const [chosen, setChosen] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  if (roster && !roster.units.length) return <CheckIn coming onClose={onClose} />;

  const key = (text: string) => keyOf(wordsOf(text), roster?.abbreviations ?? {});
  const here = new Set(units.filter(({ status }) => status !== "released").map(({ id }) => id));
  const free = (roster?.units ?? [])
    .filter((unit) => !unit.committed && !here.has(unit.id) && commands(unit.agency))
    .sort(
      (a, b) =>
        Number(b.agency === own) - Number(a.agency === own) || naturally(a.call_sign, b.call_sign),
    );
  const wanted = search.trim().toLowerCase();
  const found = free.filter(
    (unit) =>
      chosen.includes(unit.id) ||
      key(unit.call_sign).startsWith(key(search)) ||
      `${unit.kind} ${unit.agency} station ${unit.station}`.toLowerCase().includes(wanted),
  );

  async function dispatch() {
    if (!chosen.length) throw invalid("units", "Tap the units that are on their way.");
    const called = chosen.flatMap((each) => free.find(({ id }) => id === each) ?? []);
    give(
      `${called.map((unit) => unit.call_sign).join(", ")} en route`,
      called.map(({ id, call_sign, agency }) => ({
        name: "unit.dispatch",
        body: { id, call_sign, agency },
      })),
    );
  }

  const other = (
    <div className="grow">
      <Button onPress={() => open(CheckIn, { coming: true })}>Mutual aid or other</Button>
    </div>
  );
  return (
    <FormDialog
      wide
      title="Dispatch units"
      submit="Dispatch"
      footer={other}
      onSubmit={dispatch}
      onClose={onClose}
    >
      <p className="soft">
        {roster && !free.length
          ? "Every unit on the roster is committed."
          : "Tap them in due order. This records the dispatch, and alerts nobody."}
      </p>
      {free.length > MOST_OF_A_KIND && (
        <TextField
          label="Call sign, station or agency"
          name="search"
          type="search"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {Object.entries(UNIT_KINDS).map(([kind, label]) => {
        const ofKind = found.filter((unit) => unit.kind === kind);
        const shown = ofKind.filter(
          ({ id }, index) => index < MOST_OF_A_KIND || chosen.includes(id),
        );
        const options = shown.map(({ id, call_sign, agency }) => [
          id,
          agency === own ? call_sign : `${call_sign}, ${agency}`,
        ]);
        return (
          shown.length > 0 && (
            <Toggles
              key={kind}
              label={
                shown.length < ofKind.length
                  ? `${label}: ${shown.length} of ${ofKind.length}`
                  : label
              }
              options={Object.fromEntries(options)}
              value={chosen}
              onChange={setChosen}
            />
          )
        );
      })}
    </FormDialog>
  );
}
