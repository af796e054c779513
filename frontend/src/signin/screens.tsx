import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { AgencyFields, NewPassword } from "../admin/fields";
import { api, bodyOf, explain } from "../api/http";
import type { Agency } from "../api/types";
import { KeptForSigningIn } from "../outgoing/elsewhere";
import { Form } from "../ui/Form";
import { TextField } from "../ui/fields";
import { Loading, Notice } from "../ui/Status";
import { ExerciseTag } from "../ui/Tags";
import { Gate } from "./Gate";

const secret = () => location.hash.slice(1) || "missing";

/** Signing in loads the page afresh, so that nothing of the last person's is left in it. */
function enter(path = location.pathname + location.search): void {
  location.replace(path === "/setup" ? "/" : path);
}

function Username() {
  return (
    <TextField
      label="Username"
      name="username"
      autoComplete="username"
      autoCapitalize="none"
      required
    />
  );
}

export function SignIn({ ended, children }: { ended?: boolean; children?: ReactNode }) {
  async function signIn(value: (name: string) => string) {
    const body = { username: value("username"), password: value("password") };
    await api.POST("/api/v1/session/", { body });
    enter();
  }
  return (
    <Gate title="Sign in">
      {ended && <Notice>You have been signed out. Sign in to carry on.</Notice>}
      <KeptForSigningIn />
      {children}
      <Form submit="Sign in" onSubmit={signIn}>
        <Username />
        <TextField
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          hint="Forgotten it? Your agency's administrator can give you a link to choose another."
          required
        />
      </Form>
    </Gate>
  );
}

export function SetupNeeded() {
  return <Notice>This server has not been set up. Open the link that “macs serve” printed.</Notice>;
}

export function Setup() {
  const [kind, setKind] = useState<Agency["kind"]>("fire");
  async function setUp(value: (name: string) => string) {
    const agency = { code: value("agency.code"), name: value("agency.name"), kind };
    const account = {
      name: value("name"),
      username: value("username"),
      password: value("password"),
    };
    await api.POST("/api/v1/setup/", { body: { secret: secret(), agency, ...account } });
    enter("/");
  }
  return (
    <Gate title="Set up MACS">
      <p className="soft">
        Start with your own agency and account. You can add the other agencies, and everyone's
        people, next.
      </p>
      <Form submit="Set up" onSubmit={setUp}>
        <AgencyFields prefix="agency." kind={kind} onKind={setKind} />
        <div className="fields">
          <TextField label="Your name" name="name" autoComplete="name" required />
          <Username />
        </div>
        <NewPassword label="Password" />
      </Form>
    </Gate>
  );
}

/** For someone whose agency has been invited by a link. */
export function Join() {
  const { data: invited, error } = useQuery({
    queryKey: ["invitation"],
    queryFn: () => bodyOf(api.POST("/api/v1/invitation/", { body: { secret: secret() } })),
    staleTime: Number.POSITIVE_INFINITY,
  });
  async function join(value: (name: string) => string) {
    const account = {
      name: value("name"),
      username: value("username"),
      password: value("password"),
    };
    await api.POST("/api/v1/join/", {
      body: { secret: secret(), phone: value("phone"), ...account },
    });
    enter("/liaison");
  }
  if (!invited) {
    return (
      <Gate title="Invitation">{error ? <Notice>{explain(error)}</Notice> : <Loading />}</Gate>
    );
  }
  return (
    <Gate title={`Join ${invited.operation}`}>
      <p className="prose">
        {invited.exercise && <ExerciseTag />} {invited.invited_by} invites{" "}
        <strong>{invited.name}</strong>.
      </p>
      <Form submit="Join" onSubmit={join}>
        <div className="fields">
          <TextField label="Your name" name="name" autoComplete="name" required autoFocus />
          <TextField label="Your phone" name="phone" type="tel" autoComplete="tel" maxLength={60} />
        </div>
        <Username />
        <NewPassword label="Password" />
      </Form>
    </Gate>
  );
}

export function Welcome() {
  async function choose(value: (name: string) => string) {
    await api.POST("/api/v1/welcome/", { body: { secret: secret(), password: value("password") } });
    enter("/");
  }
  return (
    <Gate title="Choose your password">
      <Form submit="Save and sign in" onSubmit={choose}>
        <NewPassword label="Password" />
      </Form>
    </Gate>
  );
}
