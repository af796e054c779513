import { Download } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { Button } from "../../ui/Button";

interface Props {
  className: string;
  /** Without it, nothing can be dropped. */
  onFile?(file: File): void;
  children: ReactNode;
}

/** Takes a file dropped on it, or on a dialog that it renders. */
export function FileDrop({ className, onFile, children }: Props) {
  const [over, setOver] = useState(false);

  function handle(event: DragEvent) {
    if (!onFile || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(event.type === "dragover");
    const file = event.dataTransfer.files[0];
    if (event.type === "drop" && file) onFile(file);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: ChooseFile is the way in by keyboard.
    <div
      className={over ? `${className} file-over` : className}
      onDragOver={handle}
      onDragLeave={handle}
      onDrop={handle}
    >
      {children}
    </div>
  );
}

interface ChooseProps {
  tone?: "primary";
  onFile(file: File): void;
  children: string;
}

/** Offers every file, since a roster's name says little about its format. */
export function ChooseFile({ tone, onFile, children }: ChooseProps) {
  return (
    <FileTrigger onSelect={(files) => files?.[0] && onFile(files[0])}>
      <Button tone={tone}>{children}</Button>
    </FileTrigger>
  );
}

export function ExampleLink() {
  return (
    <a className="button quiet roster-example" href="/roster-example.csv" download>
      <Download /> Download an example
    </a>
  );
}
