import { useState } from "react";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextArea, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { PhoneTexts } from "./fields";
import { ReleaseText } from "./ReleaseText";
import { LANGUAGES, languageName, type Release } from "./words";

const TEXTS = ["headline", "body", "instruction", "note", "short_text", "long_text"] as const;

export function Translate({ release, onClose }: { release: Release } & Closable) {
  const { id, translations, status } = release;
  const known = [...new Set([...translations.map((each) => each.language), ...LANGUAGES])];
  const offered = known.filter((tag) => tag !== release.language);
  const [chosen, choose] = useState(
    translations.find((each) => each.outdated)?.language ?? offered[0] ?? "",
  );
  const [earlier, { submit }] = [translations.find((each) => each.language === chosen), useAct()];
  const resends = status !== "draft";
  // The words that were being translated, in case a colleague changes them meanwhile.
  const [was] = useState(() => Object.fromEntries(TEXTS.map((name) => [name, release[name]])));

  function save(value: (name: string) => string) {
    const texts = Object.fromEntries(TEXTS.map((name) => [name, value(name)]));
    const body = { id, language: chosen || value("language"), submit: resends, ...texts };
    return submit(`Translation: ${value("headline")}`, "release.translate", {
      ...body,
      meta: { was },
    });
  }

  const field = (name: (typeof TEXTS)[number]) => ({
    name,
    lang: chosen,
    dir: "auto",
    defaultValue: earlier?.[name],
  });
  return (
    <FormDialog
      wide
      lengthy
      title="Translate"
      submit={resends ? "Send for approval" : "Save"}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="columns">
        <ReleaseText wording={{ ...release, translations: [] }} />
        <div className="stack">
          <Select
            label="Language"
            name="chosen"
            options={{
              ...Object.fromEntries(offered.map((tag) => [tag, languageName(tag)])),
              "": "Another",
            }}
            value={chosen}
            onChange={choose}
            hint={resends && "A translation is approved too, so this clears every approval."}
          />
          {!chosen && <TextField label="Its tag" name="language" placeholder="so" required />}
          <div key={chosen} className="stack">
            <TextField
              label="Headline"
              maxLength={160}
              required={!earlier}
              hint={earlier && "Empty it to remove this language."}
              {...field("headline")}
            />
            {release.note && status !== "published" && (
              <TextField label="Note to the public" maxLength={1000} {...field("note")} />
            )}
            <TextArea label="Statement" rows={7} maxLength={8000} {...field("body")} />
            {release.instruction && (
              <TextArea
                label="What people should do"
                rows={2}
                maxLength={2000}
                {...field("instruction")}
              />
            )}
            {release.alert && <PhoneTexts of={earlier} lang={chosen} />}
          </div>
        </div>
      </div>
    </FormDialog>
  );
}
