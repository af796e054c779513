import { type ReactNode, useState } from "react";
import { AgencyFields, NewPassword } from "../admin/fields";
import { api } from "../api/http";
import type { Agency } from "../api/types";
import { Form } from "../ui/Form";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/Status";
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
