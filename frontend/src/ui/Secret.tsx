/** Hands over a link or token: to copy, or to scan. */
import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { renderSVG } from "uqr";
import { Button } from "./Button";
import { Notice } from "./Status";

export function CopyField({ label, value }: { label: string; value: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);

  function copy() {
    input.current?.select();
    // The newer clipboard API is missing on plain HTTP, which is how a laptop serves its LAN.
    setCopied(document.execCommand("copy"));
  }

  return (
    <div className="row">
      <input ref={input} className="input" aria-label={label} value={value} readOnly />
      <Button icon={copied ? Check : Copy} onPress={copy}>
        {copied ? "Copied" : "Copy"}
      </Button>
    </div>
  );
}

export function svgUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function LinkToShare({ url }: { url: string }) {
  const onlyHere = ["localhost", "127.0.0.1", "[::1]"].includes(new URL(url).hostname);
  return (
    <>
      <img className="qr" alt="The link as a QR code" src={svgUrl(renderSVG(url, { border: 3 }))} />
      <CopyField label="Link" value={url} />
      {onlyHere && (
        <Notice>
          This address works on this computer only. To share it, open MACS by its network address.
        </Notice>
      )}
    </>
  );
}
