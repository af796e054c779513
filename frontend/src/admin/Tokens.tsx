import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../api/http";
import { refetch } from "../api/queries";
import type { Schemas } from "../api/types";
import { Button } from "../ui/Button";
import { Dialog, FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { CopyField } from "../ui/Secret";
import { Empty, Loading } from "../ui/Status";
import { day } from "../ui/time";

export function Tokens() {
  const { data: tokens } = useQuery({
    queryKey: ["tokens"],
    queryFn: () => bodyOf(api.GET("/api/v1/tokens/")),
  });
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  const [revoking, setRevoking] = useState<Schemas["Token"]>();
  if (!tokens) return <Loading />;

  async function add(value: (name: string) => string) {
    const token = await bodyOf(api.POST("/api/v1/tokens/", { body: { name: value("name") } }));
    await refetch("tokens");
    setSecret(token.secret);
  }

  async function revoke(token: string) {
    await api.DELETE("/api/v1/tokens/{token}/", { params: { path: { token } } });
    await refetch("tokens");
  }

  return (
    <section className="card">
      <header className="card-row row wrap">
        <p className="grow soft">
          A token lets a program, such as dispatch, act as the person who made it.
        </p>
        <Button tone="primary" icon={Plus} onPress={() => setAdding(true)}>
          New token
        </Button>
      </header>
      {tokens.length === 0 && (
        <Empty title="No tokens">
          <p>You need one only to connect another system to MACS.</p>
        </Empty>
      )}
      <ul>
        {tokens.map((token) => (
          <li key={token.id} className="card-row row">
            <div className="grow prose">
              <strong>{token.name}</strong>
              <p className="soft">
                {token.person_name} · made {day(token.created_at)} ·{" "}
                {token.last_used_at ? `last used ${day(token.last_used_at)}` : "never used"}
              </p>
            </div>
            <Button aria-label={`Revoke ${token.name}`} onPress={() => setRevoking(token)}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      {adding && (
        <FormDialog
          title="New token"
          submit="Make token"
          onSubmit={add}
          onClose={() => setAdding(false)}
        >
          <TextField label="What will use it" name="name" maxLength={80} required autoFocus />
        </FormDialog>
      )}
      {secret && (
        <Dialog title="Copy your token now" onClose={() => setSecret(undefined)}>
          <p>MACS does not keep it, and cannot show it again.</p>
          <CopyField label="Token" value={secret} />
        </Dialog>
      )}
      {revoking && (
        <FormDialog
          title={`Revoke ${revoking.name}?`}
          submit="Revoke"
          onSubmit={() => revoke(revoking.id)}
          onClose={() => setRevoking(undefined)}
        >
          <p>Whatever uses it is cut off at once.</p>
        </FormDialog>
      )}
    </section>
  );
}
