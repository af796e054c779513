/** Hands over a link or token: to copy, or to scan. */
import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { renderSVG } from "uqr";
import { Button } from "./Button";
import { Notice } from "./Status";
import { svgUrl } from "./svg";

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

export function QrCode({ label, value }: { label: string; value: string }) {
  return <img className="qr" alt={label} src={svgUrl(renderSVG(value, { border: 3 }))} />;
}

export function OnlyHere({ url }: { url: string }) {
  if (!["localhost", "127.0.0.1", "[::1]"].includes(new URL(url).hostname)) return null;
  return (
    <Notice>
      This address works on this computer only. To reach other devices, start MACS with{" "}
      <code>macs serve --tls</code>.
    </Notice>
  );
}

export function LinkToShare({ url }: { url: string }) {
  return (
    <>
      <QrCode label="The link as a QR code" value={url} />
      <CopyField label="Link" value={url} />
      <OnlyHere url={url} />
    </>
  );
}
