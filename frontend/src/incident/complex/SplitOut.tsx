import { useOperation } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { holderOf } from "../organization/tree";
import type { Part } from "./links";

/** On the lead it is given the part. On a part it is about the incident itself. */
export function SplitOut({ part, onClose }: { part?: Part } & Closable) {
  const [here, { boxes, commander }, { submit }] = [useOperation(), useOrganization(), useAct()];
  const { name } = part ?? here;
  const leader = holderOf(part ? boxes.get(part.element)?.leader : commander);
  return (
    <FormDialog
      title={`Split ${name} out?`}
      submit="Split out"
      onSubmit={() => submit(`Split ${name} out`, "complex.split", { id: part?.id })}
      onClose={onClose}
    >
      <p className="prose">
        It becomes its own incident again, with <strong>{leader}</strong> in command. Its units, map
        and journal stay as they are.
      </p>
    </FormDialog>
  );
}
