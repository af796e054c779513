import { useQuery } from "@tanstack/react-query";
import { KeyRound, UserMinus, UserPlus } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../api/http";
import { administers, refetch, useAccount, useSite } from "../api/queries";
import type { Agency, Schemas } from "../api/types";
import { ROLES } from "../api/words";
import { Button } from "../ui/Button";
import { type Closable, Dialog, FormDialog } from "../ui/Dialog";
import { Check, Chips, Options, TextField } from "../ui/fields";
import { Menu, MenuItem } from "../ui/Menu";
import { LinkToShare } from "../ui/Secret";
import { Empty, Loading } from "../ui/Status";
import { confirmDone, reportRefusal } from "../ui/Toasts";
import { day } from "../ui/time";
import { AgencyChooser, useChosenAgency } from "./AgencyChooser";

type Member = Schemas["Member"];
type OnWelcome = (welcome: { member: Member; path: string }) => void;

const ROLE_HINTS: Record<Member["role"], string> = {
  observer: "Sees what the agency sees, and changes nothing.",
  member: "Opens incidents and works on them.",
  admin: "A member who also manages the agency's people.",
};

export function People() {
  const account = useAccount();
  const site = useSite();
  const { agencies, agency } = useChosenAgency((code) => administers(account, code));
  const code = agency?.code ?? "";
  const { data: members } = useQuery({
    queryKey: ["people", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/people/", { params: { path: { code } } })),
    enabled: !!agency,
  });
  const [adding, setAdding] = useState(false);
  const [welcome, setWelcome] = useState<Parameters<OnWelcome>[0]>();
  if (!agencies || !agency) return <Loading />;

  return (
    <section className="card">
      <header className="card-row row wrap">
        <AgencyChooser agencies={agencies} agency={agency} />
        <Button tone="primary" icon={UserPlus} onPress={() => setAdding(true)}>
          Add person
        </Button>
      </header>
      {members?.length === 0 && (
        <Empty title="Nobody yet">
          <p>Add an administrator first. They can then add the rest of {agency.name}.</p>
        </Empty>
      )}
      <ul>
        {members?.map((member) => (
          <MemberRow key={member.id} agency={agency} member={member} onWelcome={setWelcome} />
        ))}
      </ul>
      {adding && (
        <AddPerson agency={agency} onWelcome={setWelcome} onClose={() => setAdding(false)} />
      )}
      {welcome && (
        <Dialog
          title={`Give this link to ${welcome.member.name}`}
          onClose={() => setWelcome(undefined)}
        >
          <p>
            They use it to choose a password for <strong>{welcome.member.username}</strong>. It
            works once, within 7 days.
          </p>
          <LinkToShare url={site + welcome.path} />
        </Dialog>
      )}
    </section>
  );
}

function MemberRow({
  agency,
  member,
  onWelcome,
}: {
  agency: Agency;
  member: Member;
  onWelcome: OnWelcome;
}) {
  const [removing, setRemoving] = useState(false);
  const params = { path: { code: agency.code, person: member.id } };

  async function setRole(role: Member["role"]) {
    try {
      await api.PUT("/api/v1/agencies/{code}/people/{person}/", { params, body: { role } });
      await refetch("people");
      confirmDone(`${member.name} is now: ${ROLES[role]}`);
    } catch (error) {
      reportRefusal(`Change ${member.name}'s role`, error);
    }
  }

  async function newLink() {
    try {
      const answer = await bodyOf(
        api.POST("/api/v1/agencies/{code}/people/{person}/welcome/", { params }),
      );
      if (answer.welcome_path) onWelcome({ member, path: answer.welcome_path });
    } catch (error) {
      reportRefusal(`Make a password link for ${member.name}`, error);
    }
  }

  async function remove() {
    await api.DELETE("/api/v1/agencies/{code}/people/{person}/", { params });
    await refetch("people");
  }

  const seen = member.last_sign_in
    ? `last signed in ${day(member.last_sign_in)}`
    : "has not signed in";
  return (
    <li className="card-row row">
      <div className="grow prose">
        <strong>{member.name}</strong>
        <p className="soft">
          {member.username} · {seen}
        </p>
      </div>
      <select
        className="input"
        aria-label={`Role of ${member.name}`}
        value={member.role}
        onChange={(event) => setRole(event.target.value as Member["role"])}
      >
        <Options of={ROLES} />
      </select>
      <Menu label={`More for ${member.name}`}>
        <MenuItem icon={KeyRound} onAction={newLink}>
          New password link
        </MenuItem>
        <MenuItem icon={UserMinus} onAction={() => setRemoving(true)}>
          Remove from agency
        </MenuItem>
      </Menu>
      {removing && (
        <FormDialog
          title={`Remove ${member.name}?`}
          submit="Remove"
          onSubmit={remove}
          onClose={() => setRemoving(false)}
        >
          <p>They lose sight of {agency.name}'s incidents at once. What they recorded stays.</p>
        </FormDialog>
      )}
    </li>
  );
}

function AddPerson({
  agency,
  onWelcome,
  onClose,
}: { agency: Agency; onWelcome: OnWelcome } & Closable) {
  const [role, setRole] = useState<Member["role"]>("observer");
  const [existing, setExisting] = useState(false);
  const account = useAccount();
  const reaches =
    account.is_site_admin || account.agencies.filter(({ role }) => role === "admin").length > 1;

  async function add(value: (name: string) => string) {
    const body = { username: value("username"), name: value("name") || undefined, role, existing };
    const params = { path: { code: agency.code } };
    const member = await bodyOf(api.POST("/api/v1/agencies/{code}/people/", { params, body }));
    await refetch("people");
    if (member.welcome_path) onWelcome({ member, path: member.welcome_path });
  }

  return (
    <FormDialog
      title={`Add a person to ${agency.name}`}
      submit="Add person"
      onSubmit={add}
      onClose={onClose}
    >
      <div className="fields">
        {!existing && <TextField label="Name" name="name" maxLength={150} required autoFocus />}
        <TextField
          label="Username"
          name="username"
          autoCapitalize="none"
          maxLength={150}
          required
        />
      </div>
      <Chips
        label="Role"
        name="role"
        options={ROLES}
        value={role}
        onChange={setRole}
        hint={ROLE_HINTS[role]}
      />
      {reaches && (
        <Check checked={existing} onChange={(event) => setExisting(event.target.checked)}>
          They already have an account, with another agency
        </Check>
      )}
    </FormDialog>
  );
}
