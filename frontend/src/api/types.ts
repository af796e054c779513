/** Short names for the types generated from docs/openapi.json. */
import type { components, operations } from "./schema";

export type Schemas = components["schemas"];
export type Agency = Schemas["Agency"];
export type Acknowledgement = Schemas["Acknowledgement"];
export type Alarm = Schemas["Alarm"];
export type Audience = Schemas["Audience"];
export type Catalogue = Schemas["Catalogue"];
export type Command = Schemas["Command"];
export type CrewMember = Schemas["CrewMember"];
export type Element = Schemas["Element"];
export type Entry = Schemas["Entry"];
export type EntryPoint = Schemas["EntryPoint"];
export type Feature = Schemas["Feature"];
export type Fix = Schemas["Fix"];
export type Geometry = Schemas["Geometry"];
export type MapSetup = Schemas["MapSetup"];
export type MapSymbol = Schemas["Symbol"];
export type Mayday = Schemas["Mayday"];
export type Notice = Schemas["Notice"];
export type Par = Schemas["Par"];
export type ParCall = Schemas["ParCall"];
export type Participant = Schemas["Participant"];
export type Passport = Schemas["Passport"];
export type Point = Schemas["Point"];
export type Position = Schemas["Position"];
export type Settings = Schemas["Settings"];
export type Standing = Schemas["Standing"];
export type Unit = Schemas["Unit"];

export type RecordType = keyof Schemas["Records"];
export type RecordOf<T extends RecordType> = Schemas["Records"][T][number];

export type ActionName = Extract<Standing["actions"][number], keyof operations>;
export type ActionBody<A extends ActionName> = NonNullable<
  operations[A]["requestBody"]
>["content"]["application/json"];
