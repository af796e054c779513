/** Short names for the types generated from docs/openapi.json. */
import type { components, operations } from "./schema";

export type Schemas = components["schemas"];
export type Agency = Schemas["Agency"];
export type Audience = Schemas["Audience"];
export type Entry = Schemas["Entry"];
export type Feature = Schemas["Feature"];
export type Geometry = Schemas["Geometry"];
export type MapSetup = Schemas["MapSetup"];
export type MapSymbol = Schemas["Symbol"];
export type Participant = Schemas["Participant"];
export type Point = Schemas["Point"];
export type Standing = Schemas["Standing"];
export type Unit = Schemas["Unit"];

export type RecordType = keyof Schemas["Records"];
export type RecordOf<T extends RecordType> = Schemas["Records"][T][number];

export type ActionName = Extract<Standing["actions"][number], keyof operations>;
export type ActionBody<A extends ActionName> = NonNullable<
  operations[A]["requestBody"]
>["content"]["application/json"];
