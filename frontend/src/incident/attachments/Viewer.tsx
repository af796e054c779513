import { Download, FileText, Image, Trash2 } from "lucide-react";
import { useNow, useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { RestrictedTag } from "../../ui/Tags";
import { when } from "../../ui/time";
import { useAct, useMay } from "../acting";
import { fileSize } from "../map/layers/words";
import { type Attachment, restrictionOf, titleOf, usePictureUrl, useSaving } from "./attached";

export function Thumbnail({ attachment }: { attachment: Attachment }) {
  const url = usePictureUrl(attachment, "thumbnail");
  const Icon = attachment.is_picture ? Image : FileText;
  return <span className="thumbnail">{url ? <img src={url} alt="" /> : <Icon />}</span>;
}

export function Facts({ attachment }: { attachment: Attachment }) {
  const [{ time_zone }, now] = [useOperation(), useNow(60_000)];
  const { added_by, added_at, size } = attachment;
  return [added_by, when(added_at, now, time_zone), fileSize(size)].join(" · ");
}

export function Viewer({ attachment, onClose }: { attachment: Attachment } & Closable) {
  const { id, name, caption, is_picture, added_by } = attachment;
  const [may, { act }, { save, saving }] = [useMay(), useAct(), useSaving(attachment)];
  // The small one stands in while the whole of it comes over a slow link.
  const small = usePictureUrl(attachment, "thumbnail");
  const url = usePictureUrl(attachment, "whole") ?? small;

  function remove() {
    act(`Remove ${titleOf(attachment)}`, "attachment.remove", { id });
    onClose();
  }

  return (
    <Dialog title={titleOf(attachment)} wide={is_picture} onClose={onClose}>
      {url && <img className="attached-picture" src={url} alt={titleOf(attachment)} />}
      <p className="soft prose">
        {caption && `${name} · `}
        <Facts attachment={attachment} /> <RestrictedTag to={restrictionOf(attachment)} />
      </p>
      <div className="row wrap">
        <Button tone="primary" icon={Download} isPending={saving} onPress={save}>
          Download
        </Button>
        {may("attachment.remove", { agency: added_by }) && (
          <Button icon={Trash2} onPress={remove}>
            Remove
          </Button>
        )}
      </div>
    </Dialog>
  );
}
