import type { Agency } from "../api/types";
import { AGENCY_KINDS } from "../api/words";
import { Select, TextField } from "../ui/fields";

interface AgencyProps {
  prefix?: string;
  /** The agency being edited, whose code is fixed. */
  agency?: Agency;
  kind: Agency["kind"];
  onKind(kind: Agency["kind"]): void;
}

export function AgencyFields({ prefix = "", agency, kind, onKind }: AgencyProps) {
  return (
    <>
      <TextField
        label="Agency name"
        name={`${prefix}name`}
        defaultValue={agency?.name}
        maxLength={120}
        required
      />
      <div className="fields">
        {!agency && (
          <TextField
            label="Short code"
            name={`${prefix}code`}
            hint="Such as FD. It cannot be changed."
            autoCapitalize="characters"
            maxLength={24}
            required
          />
        )}
        <Select
          label="Kind"
          name={`${prefix}kind`}
          options={AGENCY_KINDS}
          value={kind}
          onChange={onKind}
        />
      </div>
    </>
  );
}

export function NewPassword({ label }: { label: string }) {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters. A few words are easy to type on a phone."
      required
    />
  );
}
