import { useState } from "react";
import type { ActionBody, Catalogue, Element } from "../../api/types";
import { capitalized } from "../../api/words";
import { useIncident } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, Select, TextField, Toggles } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useCatalogue, useSettings } from "../doctrine";
import { useOrganization } from "./context";
import { isTeam, isWaiting } from "./tree";

type Role = ActionBody<"element.add">["role"];
type Kind = "division" | "group" | "place" | "branch" | "section" | "ics_unit";
/** What is to be added: a role and, unless the role has a name of its own, a name. */
type Choice = { role: Role; name?: string };

const FUNCTIONS = ["Attack", "Search", "Vent", "Rescue", "RIT", "Salvage", "Evacuation"];

interface Props extends Closable {
  kind?: Kind;
  under?: Element;
}

export function AddElement(props: Props) {
  const catalogue = useCatalogue();
  if (catalogue) return <Adding {...props} catalogue={catalogue} />;
  return (
    <Dialog title="Add to the organization" onClose={props.onClose}>
      <Loading />
    </Dialog>
  );
}

function Adding({ kind: first, under, catalogue, onClose }: Props & { catalogue: Catalogue }) {
  const [{ boxes, hasSay }, settings, { submitAll }, open] = [
    useOrganization(),
    useSettings(),
    useAct(),
    useOpen(),
  ];
  const [kind, setKind] = useState<Kind>(first ?? "division");
  const [chosen, setChosen] = useState<string[]>([]);
  const [parent, setParent] = useState(under?.id ?? "");
  const elements = [...boxes.values()].map(({ element }) => element);
  const { division_word, group_word, floor_word } = settings;
  const alike = division_word === group_word;

  const named = (role: Role, names: string[]) => names.map((name) => ({ role, name }));
  const standard = catalogue.roles.filter((role) => role.kind === kind && role.name);
  const usual: Partial<Record<Kind, Required<Choice>[]>> = {
    division: named("division", [
      ...catalogue.sides,
      ...[1, 2, 3].map((floor) => `${floor_word} ${floor}`),
      ...["Basement", "Roof", "Interior"].map((part) => `${part} ${division_word}`),
    ]),
    group: named(
      "group",
      FUNCTIONS.map((each) => `${each} ${group_word}`),
    ),
    place: [
      ...named("staging", ["Staging"]),
      ...named("rehab", ["Rehab"]),
      ...named("base", ["Base"]),
    ],
  };
  const offered = new Map<string, Choice>(
    [...(usual[kind] ?? []), ...standard.map(({ key, name }) => ({ role: key as Role, name }))]
      .filter(({ name }) => !elements.some((element) => element.name === name))
      .map((choice) => [choice.name, choice]),
  );

  async function add(value: (name: string) => string) {
    const role = kind === "place" ? "staging" : kind;
    const word = {
      division: division_word,
      group: group_word,
      branch: "Branch",
      section: "Section",
      place: "Staging",
      ics_unit: "Unit",
    }[kind];
    // One word is what it is for: "Fire" is the Fire Branch, and "E" is Division E.
    const typed = capitalized(value("name").trim()).replace(/^\S+$/, (said) =>
      said === word ? said : /^(\d+|.)$/.test(said) ? `${word} ${said}` : `${said} ${word}`,
    );
    const choices = chosen.flatMap((name) => offered.get(name) ?? []);
    if (typed || !choices.length) choices.push({ role, name: typed || undefined });
    const where = parent ? { parent: parent === "command" ? null : parent } : {};
    const words = `${choices.map(({ name }) => name ?? "An element").join(", ")} established`;
    await submitAll(
      words,
      choices.map((choice) => ({ name: "element.add", body: { ...choice, ...where } })),
    );
  }

  return (
    <FormDialog
      wide
      title="Add to the organization"
      submit="Add"
      onSubmit={add}
      onClose={onClose}
      footer={
        hasSay() && (
          <div className="grow">
            <Button onPress={() => open(Templates, { catalogue })}>Use a template</Button>
          </div>
        )
      }
    >
      <Chips
        label="What"
        name="role"
        options={{
          division: alike ? `${division_word}, by place` : division_word,
          group: alike ? `${group_word}, by task` : group_word,
          place: "Staging, rehab or base",
          branch: "Branch",
          section: "Section",
          ics_unit: "ICS unit",
        }}
        value={kind}
        onChange={setKind}
      />
      <Toggles
        label="Choose any"
        options={Object.fromEntries([...offered.keys()].map((name) => [name, name]))}
        value={chosen}
        onChange={setChosen}
      />
      <div className="fields">
        <TextField
          label={kind === "place" ? "Or name a staging area" : "Or another name"}
          name="name"
          maxLength={200}
        />
        <Select
          label="Under"
          name="parent"
          options={{
            "": "Its usual place",
            command: "Command",
            ...Object.fromEntries(
              elements
                .filter((each) => !isTeam(each) && !isWaiting(each) && hasSay(each))
                .map(({ id, name }) => [id, name]),
            ),
          }}
          value={parent}
          onChange={setParent}
        />
      </div>
    </FormDialog>
  );
}

export function Templates({ catalogue, onClose }: { catalogue: Catalogue } & Closable) {
  const [{ type }, { act }] = [useIncident(), useAct()];
  const suits = (template: Catalogue["templates"][number]) => Number(template.types.includes(type));
  const titles = new Map(catalogue.roles.map(({ key, title }) => [key, title]));
  return (
    <Dialog wide title="Use a template" onClose={onClose}>
      <p className="soft">It adds only what the chart lacks, with every position empty.</p>
      <ul className="templates">
        {catalogue.templates
          .toSorted((a, b) => suits(b) - suits(a))
          .map(({ key, name, elements, staff }) => (
            <li key={key}>
              <button
                type="button"
                className="card"
                aria-label={name}
                onClick={() => {
                  act(`Use the ${name} template`, "template.apply", { template: key });
                  onClose();
                }}
              >
                <strong>{name}</strong>
                <span className="soft">
                  {[
                    ...elements.map((each) => each.name),
                    ...staff.map((role) => titles.get(role)),
                  ].join(", ")}
                </span>
              </button>
            </li>
          ))}
      </ul>
    </Dialog>
  );
}
