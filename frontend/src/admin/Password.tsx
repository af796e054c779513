import { useState } from "react";
import { api } from "../api/http";
import { Form } from "../ui/Form";
import { TextField } from "../ui/fields";
import { confirmDone } from "../ui/Toasts";
import { NewPassword } from "./fields";

export function Password() {
  const [changes, setChanges] = useState(0);

  async function change(value: (name: string) => string) {
    const body = { current_password: value("current_password"), password: value("password") };
    await api.PUT("/api/v1/password/", { body });
    setChanges(changes + 1);
    confirmDone("Password changed; other devices signed out");
  }

  return (
    <section className="card card-row">
      <Form key={changes} submit="Change password" onSubmit={change}>
        <TextField
          label="Present password"
          name="current_password"
          type="password"
          autoComplete="current-password"
          required
        />
        <NewPassword label="New password" />
      </Form>
    </section>
  );
}
