import "./doctrine.css";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import { administers, refetch, useAccount } from "../../api/queries";
import type { Agency, Schemas, Settings } from "../../api/types";
import { STRATEGIES } from "../../api/words";
import { Form } from "../../ui/Form";
import { Chips, Select, TextField, Toggles } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { confirmDone } from "../../ui/Toasts";
import { AgencyChooser, useChosenAgency } from "../AgencyChooser";
import { DueOrder } from "./DueOrder";
import { GROUPS, type Name, type Setting } from "./settings";

export function Doctrine() {
  const account = useAccount();
  const { agencies, agency } = useChosenAgency((code) => administers(account, code));
  const params = { path: { code: agency?.code ?? "" } };
  const { data: profiles } = useQuery({
    queryKey: ["profiles"],
    queryFn: () => bodyOf(api.GET("/api/v1/profiles/")),
  });
  const { data: own } = useQuery({
    queryKey: ["profile", agency?.code],
    queryFn: () => bodyOf(api.GET("/api/v1/agencies/{code}/profile/", { params })),
    enabled: !!agency,
    gcTime: 0,
  });
  if (!agencies || !agency || !profiles || !own) return <Loading />;
  return (
    <section className="card doctrine">
      <header className="card-row row wrap">
        <AgencyChooser agencies={agencies} agency={agency} />
      </header>
      <div className="card-row">
        <Editing key={agency.code} {...{ agency, profiles, own }} />
      </div>
    </section>
  );
}

interface Props {
  agency: Agency;
  profiles: Schemas["Profile"][];
  own: Schemas["AgencyProfile"];
}

function Editing({ agency, profiles, own }: Props) {
  const [key, setKey] = useState(own.profile);
  const base = profiles.find((each) => each.key === key) ?? { ...own, name: "", about: "" };
  // Only what differs is kept, so that it carries over when another profile is tried.
  const [changes, setChanges] = useState(() => differences(own.settings, base.settings));
  const settings = { ...base.settings, ...changes };
  const set = (part: Partial<Settings>) =>
    setChanges(differences({ ...settings, ...part }, base.settings));

  async function save() {
    await api.PUT("/api/v1/agencies/{code}/profile/", {
      params: { path: { code: agency.code } },
      body: { profile: key, settings: changes },
    });
    await refetch("profile");
    confirmDone(`Saved. ${agency.name}'s next incident will use it.`);
  }

  const footer = (
    <p className="grow soft">Open incidents keep the profile that they started with.</p>
  );
  return (
    <Form submit="Save" footer={footer} onSubmit={save}>
      <Chips
        label="Start from"
        name="profile"
        options={Object.fromEntries(profiles.map((each) => [each.key, each.name]))}
        value={key}
        onChange={setKey}
        hint={`${base.about}${key === "nims" ? "" : " Modelled on a published procedure, and not endorsed by its service."}`}
      />
      {Object.entries(GROUPS).map(([title, group]) => (
        <section key={title} className="stack close" aria-label={title}>
          <h2>{title}</h2>
          <div className="fields">
            {(Object.entries(group) as [Name, Setting][]).map(([name, setting]) => (
              <SettingField
                key={name}
                {...{ name, setting }}
                value={settings[name]}
                hint={
                  name in changes
                    ? `${base.name}: ${worded(setting, base.settings[name])}`
                    : undefined
                }
                onChange={(value) => set({ [name]: value })}
              />
            ))}
          </div>
          {title === "Command" && (
            <Toggles
              label="Strategies"
              options={STRATEGIES}
              value={settings.strategies}
              onChange={(strategies) => set({ strategies })}
            />
          )}
        </section>
      ))}
      <DueOrder value={settings.due_order} onChange={(due_order) => set({ due_order })} />
    </Form>
  );
}

interface FieldProps {
  name: Name;
  setting: Setting;
  value: Settings[Name];
  hint?: string;
  onChange(value: Settings[Name]): void;
}

function SettingField({
  name,
  setting: { label, kind, blank },
  value,
  hint,
  onChange,
}: FieldProps) {
  const labelled = { label, hint, name: `settings.${name}` };
  if (typeof kind === "object")
    return <Select {...labelled} options={kind} value={String(value)} onChange={onChange} />;
  return (
    <TextField
      {...labelled}
      type={kind}
      placeholder={blank}
      required={!blank}
      value={value ?? ""}
      onChange={({ target }) =>
        onChange(
          target.value === "" ? null : kind === "number" ? Number(target.value) : target.value,
        )
      }
    />
  );
}

function worded({ kind, blank }: Setting, value: Settings[Name]): string | undefined {
  return value === null ? blank : typeof kind === "object" ? kind[value] : String(value);
}

function differences(settings: Settings, base: Settings): Partial<Settings> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(base[name as keyof Settings]);
  return Object.fromEntries(Object.entries(settings).filter(differs));
}
