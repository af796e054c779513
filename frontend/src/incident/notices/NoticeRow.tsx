import { Flag, Megaphone, TriangleAlert, X } from "lucide-react";
import type { Notice } from "../../api/types";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField } from "../../ui/fields";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useSymbols } from "../doctrine";
import { useOrganization } from "../organization/context";
import { useRemedy } from "./remedies";

const ICONS = { refuse: TriangleAlert, advise: TriangleAlert, reason: Flag, do: Megaphone };

interface Props {
  notice: Notice;
  /** Says what it is about, for where that is not plain from its place. */
  named?: boolean;
  /** It stands beside the means of putting it right, so it needs no button of its own. */
  inPlace?: boolean;
}

export function NoticeRow({ notice, named, inPlace }: Props) {
  const { id, text, strength, urgent } = notice;
  const { boxes, hasSay, accountsFor } = useOrganization();
  const unit = useTable("unit").get(notice.subject ?? "");
  const point = useTable("entry_point").get(notice.subject ?? "");
  const [remedy, open, { act }, may] = [useRemedy(notice), useOpen(), useAct(), useMay()];
  const element = boxes.get(notice.subject ?? "")?.element;
  const feature = useTable("feature").get(notice.subject ?? "");
  const drawn = useSymbols()?.find(({ category }) => category === feature?.category)?.name;
  const subject = element?.name ?? unit?.call_sign ?? point?.name ?? (feature?.label || drawn);
  const Icon = ICONS[strength];
  // A closed incident's flags can still be answered.
  const mine = (unit ? accountsFor(unit) : hasSay(element)) || may("incident.reopen");
  return (
    <div
      className={`advice notice-row row ${strength === "do" ? "news" : ""} ${urgent ? "urgent" : ""}`}
    >
      <Icon />
      <p className="grow prose">
        {urgent && <strong>Urgent. </strong>}
        {named && subject && !(strength === "do" && text.includes(` ${subject} `)) && (
          <strong>{subject}: </strong>
        )}
        {text}
      </p>
      {remedy && !inPlace && <Button onPress={remedy.apply}>{remedy.words}</Button>}
      {mine && strength === "reason" && (
        <Button onPress={() => open(Explain, { notice })}>Give reason</Button>
      )}
      {mine && strength !== "reason" && (
        <Button
          tone="quiet"
          icon={X}
          aria-label={`Dismiss: ${text}`}
          onPress={() => act(`Dismiss “${text}”`, "notice.dismiss", { id })}
        />
      )}
    </div>
  );
}

function Explain({ notice, onClose }: { notice: Notice } & Closable) {
  const { submit } = useAct();
  const explain = (value: (name: string) => string) =>
    submit(`Reason: ${value("reason")}`, "notice.explain", {
      id: notice.id,
      reason: value("reason"),
    });
  return (
    <FormDialog title="Give the reason" submit="Record it" onSubmit={explain} onClose={onClose}>
      <p className="prose">{notice.text}</p>
      <TextField label="Reason" name="reason" maxLength={1000} required autoFocus />
    </FormDialog>
  );
}
