import { Pencil, Plus, Users } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { api } from "../api/http";
import { administers, refetch, useAccount, useAgencies } from "../api/queries";
import type { Agency } from "../api/types";
import { AGENCY_KINDS } from "../api/words";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Loading } from "../ui/Status";
import { AgencyTag } from "../ui/Tags";
import { AgencyFields } from "./fields";

export function Agencies() {
  const account = useAccount();
  const { data: agencies } = useAgencies();
  const [editing, setEditing] = useState<{ agency?: Agency }>();
  if (!agencies) return <Loading />;
  return (
    <section className="card">
      <header className="card-row row wrap">
        <p className="grow soft">Any of these can be invited to an incident.</p>
        {account.is_site_admin && (
          <Button tone="primary" icon={Plus} onPress={() => setEditing({})}>
            Add agency
          </Button>
        )}
      </header>
      <ul>
        {agencies.map((agency) => (
          <li key={agency.code} className="card-row row wrap">
            <div className="grow">
              <strong className="prose">{agency.name}</strong> <AgencyTag {...agency} />
              <p className="soft">{AGENCY_KINDS[agency.kind]}</p>
            </div>
            {administers(account, agency.code) && (
              <>
                <Link href={`/settings/people?agency=${agency.code}`} className="button quiet">
                  <Users /> People
                </Link>
                <Button
                  tone="quiet"
                  icon={Pencil}
                  aria-label={`Edit ${agency.name}`}
                  onPress={() => setEditing({ agency })}
                />
              </>
            )}
          </li>
        ))}
      </ul>
      {editing && <AgencyDialog {...editing} onClose={() => setEditing(undefined)} />}
    </section>
  );
}

function AgencyDialog({ agency, onClose }: { agency?: Agency } & Closable) {
  const [kind, setKind] = useState(agency?.kind ?? "police");

  async function save(value: (name: string) => string) {
    const body = { name: value("name"), kind };
    if (agency)
      await api.PATCH("/api/v1/agencies/{code}/", {
        params: { path: { code: agency.code } },
        body,
      });
    else await api.POST("/api/v1/agencies/", { body: { ...body, code: value("code") } });
    await refetch("agencies");
  }

  return (
    <FormDialog
      title={agency ? `Edit ${agency.code}` : "Add an agency"}
      submit={agency ? "Save" : "Add agency"}
      onSubmit={save}
      onClose={onClose}
    >
      <AgencyFields agency={agency} kind={kind} onKind={setKind} />
    </FormDialog>
  );
}
