import { createContext, type ReactNode, type SubmitEvent, useState } from "react";
import { explain, ProblemError } from "../api/http";
import { Button } from "./Button";
import { Notice } from "./Status";

/** The server's messages, by field name. */
export const FieldErrors = createContext<Record<string, string[] | undefined>>({});

/** For what only the screen can know is missing, such as a tap on the map. */
export function invalid(field: string, message: string): ProblemError {
  const errors = { [field]: [message] };
  return new ProblemError({ type: "", title: "", status: 400, detail: message, errors });
}

/** The browser's checks, shown beside the field as the server's are. */
function requireValid(form: HTMLFormElement): void {
  const field = form.querySelector<HTMLInputElement>(":is(input, select, textarea):invalid");
  if (!field) return;
  const missing = field.type === "radio" ? "Choose one." : "Fill this in.";
  throw invalid(field.name, field.validity.valueMissing ? missing : field.validationMessage);
}

interface Props {
  submit: string;
  /** For a form that sounds an alarm. */
  danger?: boolean;
  /** `value` reads the field of that name. */
  onSubmit(value: (name: string) => string): Promise<unknown>;
  onCancel?(): void;
  footer?: ReactNode;
  children: ReactNode;
}

export function Form({ submit, danger, onSubmit, onCancel, footer, children }: Props) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ errors?: Record<string, string[]>; text?: string }>({});

  async function handle(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget;
    const values = new FormData(form);
    setBusy(true);
    setFailure({});
    try {
      requireValid(form);
      await onSubmit((name) => String(values.get(name) ?? "").replaceAll("\r\n", "\n"));
    } catch (error) {
      const errors = error instanceof ProblemError ? error.problem.errors : undefined;
      const allPlaced =
        errors && Object.keys(errors).every((name) => form.elements.namedItem(name));
      setFailure({ errors, text: allPlaced ? undefined : explain(error) });
      const first = [...form.elements].find((field) => errors?.[field.getAttribute("name") ?? ""]);
      if (first instanceof HTMLElement) {
        first.focus();
        first.scrollIntoView({ block: "center" });
      }
    } finally {
      setBusy(false);
    }
  }

  return (
    <form className="stack" noValidate onSubmit={handle}>
      <FieldErrors value={failure.errors ?? {}}>{children}</FieldErrors>
      <div className="row wrap form-actions">
        {failure.text && <Notice>{failure.text}</Notice>}
        {footer}
        {onCancel && <Button onPress={onCancel}>Cancel</Button>}
        <Button type="submit" tone={danger ? "danger" : "primary"} isPending={busy}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
