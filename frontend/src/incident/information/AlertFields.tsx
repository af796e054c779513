import type { Schemas } from "../../api/types";
import { Chips, Select, TextField } from "../../ui/fields";

export type Terms = Schemas["AlertTerms"];

const NOW = { urgency: "Immediate", severity: "Extreme", certainty: "Observed" } as const;
const USUAL: Record<string, Omit<Terms, "event" | "area" | "hours">> = {
  "Evacuation order": { ...NOW, category: "Safety", response: "Evacuate", event_code: "EVI" },
  "Evacuation warning": {
    ...{ urgency: "Expected", severity: "Severe", certainty: "Likely" },
    ...{ category: "Safety", response: "Prepare", event_code: "CEM" },
  },
  "Shelter in place": { ...NOW, category: "Safety", response: "Shelter", event_code: "SPW" },
  "Fire warning": { ...NOW, category: "Fire", response: "Avoid", event_code: "FRW" },
  "Hazardous materials": { ...NOW, category: "CBRNE", response: "Avoid", event_code: "HMW" },
};
const CHOICES = {
  category: [
    "Geo",
    "Met",
    "Safety",
    "Security",
    "Rescue",
    "Fire",
    "Health",
    "Env",
    "Transport",
    "Infra",
    "CBRNE",
    "Other",
  ],
  response: [
    "Shelter",
    "Evacuate",
    "Prepare",
    "Execute",
    "Avoid",
    "Monitor",
    "Assess",
    "AllClear",
    "None",
  ],
  urgency: ["Immediate", "Expected", "Future", "Past", "Unknown"],
  severity: ["Extreme", "Severe", "Moderate", "Minor", "Unknown"],
  certainty: ["Observed", "Likely", "Possible", "Unlikely", "Unknown"],
} as const satisfies { [K in keyof Terms]?: Terms[K][] };
const SPELT_OUT: Record<string, string> = {
  Geo: "Geophysical",
  Met: "Weather",
  Env: "Environment",
  Infra: "Infrastructure",
  CBRNE: "Hazardous materials",
  AllClear: "All clear",
};
const LABELS = {
  category: "Category",
  response: "Response",
  urgency: "Urgency",
  severity: "Severity",
  certainty: "Certainty",
};

/** The gravest first. */
const ZONES = {
  evacuation_order: "Evacuation order",
  shelter_in_place: "Shelter in place",
  evacuation_warning: "Evacuation warning",
};

/** Those of the gravest kind of zone among the places. With no zone, the writer must choose. */
export function usualTerms(places: { category: string; name: string }[]): Terms {
  const [kind, event = ""] =
    Object.entries(ZONES).find(([zone]) => places.some(({ category }) => category === zone)) ?? [];
  const area = places.flatMap(({ category, name }) => (category === kind ? name : [])).join(", ");
  return { ...NOW, category: "Safety", response: "None", ...USUAL[event], event, area, hours: 6 };
}

/** The few that people choose come first, and set the rest. */
export function AlertFields({ terms, set }: { terms: Terms; set(part: Partial<Terms>): void }) {
  const events = [...new Set([...Object.keys(USUAL), terms.event])].filter(Boolean);
  return (
    <>
      <Chips
        label="Alert"
        name="alert"
        options={Object.fromEntries(events.map((event) => [event, event]))}
        value={terms.event}
        onChange={(event) => set({ ...USUAL[event], event })}
      />
      <div className="fields">
        <TextField
          label="Area, in words"
          name="alert.area"
          maxLength={500}
          required
          value={terms.area}
          onChange={(event) => set({ area: event.target.value })}
        />
        <TextField
          label="Expires after, hours"
          name="alert.hours"
          type="number"
          min={1}
          max={168}
          required
          value={terms.hours || ""}
          onChange={(event) => set({ hours: Number(event.target.value) })}
        />
      </div>
      <details className="more-fields">
        <summary>
          {terms.urgency}, {terms.severity.toLowerCase()}, {terms.certainty.toLowerCase()}: change
          the terms
        </summary>
        <div className="fields">
          <TextField
            label="Event"
            name="alert.event"
            maxLength={100}
            value={terms.event}
            onChange={(event) => set({ event: event.target.value })}
          />
          {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((name) => (
            <Select<string>
              key={name}
              label={LABELS[name]}
              name={`alert.${name}`}
              options={Object.fromEntries(
                CHOICES[name].map((each) => [each, SPELT_OUT[each] ?? each]),
              )}
              value={terms[name]}
              onChange={(value) => set({ [name]: value })}
            />
          ))}
          <TextField
            label="SAME event code"
            name="alert.event_code"
            maxLength={3}
            value={terms.event_code ?? ""}
            onChange={(event) => set({ event_code: event.target.value.toUpperCase() })}
          />
          <TextField
            label="SAME location codes"
            name="geocodes"
            placeholder="008013"
            defaultValue={terms.geocodes?.join(" ")}
            onChange={(event) =>
              set({ geocodes: event.target.value.split(/[\s,]+/).filter(Boolean) })
            }
          />
        </div>
      </details>
    </>
  );
}
