/** The address of the OGC API Features service, a password for it, and where to type them. */
import { KeyRound } from "lucide-react";
import { type ReactNode, useContext, useState } from "react";
import { api, bodyOf, explain } from "../../../api/http";
import { AccountContext, refetch, useSite } from "../../../api/queries";
import { useFollower, useOperation } from "../../../sync/hooks";
import { Button } from "../../../ui/Button";
import { CopyField } from "../../../ui/Secret";
import { Notice } from "../../../ui/Status";

export function LiveService() {
  const { id } = useFollower();
  const site = useSite();
  const signedIn = useContext(AccountContext) !== null;
  return (
    <>
      <p className="soft">
        Points, lines and areas as three read-only layers, current at each refresh, with just what
        you can see here.
      </p>
      <ol className="export-steps stack">
        <Step title="Add a connection">
          <dl className="soft">
            <dt>QGIS</dt>
            <dd>Layer › Add Layer › WFS / OGC API - Features › New</dd>
            <dt>ArcGIS Pro</dt>
            <dd>Insert › Connections › Server › New OGC API Server</dd>
          </dl>
        </Step>
        <Step title="Give it this address">
          <CopyField label="Address" value={`${site}/api/v1/operations/${id}/ogc/`} />
        </Step>
        <Step title="Sign in with any name, and this as the password">
          {signedIn ? <NewToken /> : <LinkSecret />}
        </Step>
      </ol>
    </>
  );
}

function Step({ title, children }: { title: string; children: ReactNode }) {
  return (
    <li>
      <div className="stack close grow">
        <h3>{title}</h3>
        {children}
      </div>
    </li>
  );
}

function LinkSecret() {
  return (
    <>
      <CopyField label="Password" value={location.hash.slice(1)} />
      <p className="soft">It works for as long as your link does.</p>
    </>
  );
}

function NewToken() {
  const operation = useOperation();
  const [made, setMade] = useState<{ busy?: boolean; secret?: string; failure?: string }>({});

  async function make() {
    setMade({ busy: true });
    try {
      const body = { name: `Live map of ${[...operation.name].slice(0, 60).join("")}` };
      setMade({ secret: (await bodyOf(api.POST("/api/v1/tokens/", { body }))).secret });
      await refetch("tokens");
    } catch (error) {
      setMade({ failure: explain(error) });
    }
  }

  return (
    <>
      {made.secret ? (
        <CopyField label="Password" value={made.secret} />
      ) : (
        <Button icon={KeyRound} isPending={made.busy} onPress={make}>
          Make a token
        </Button>
      )}
      {made.failure && <Notice>{made.failure}</Notice>}
      <p className="soft">
        {made.secret && "It is shown only this once. "}A token acts as you throughout MACS until you
        revoke it in Settings. For someone else, send a share link, which has a password of its own.
      </p>
    </>
  );
}
