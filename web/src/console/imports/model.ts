import type { components } from "@shared/api/schema";

type Schemas = components["schemas"];

export type Import = Schemas["ImportOut"];
export type Kind = Schemas["ImportKind"];
export type Choices = Import["choices"];
export type Finding = Schemas["FindingOut"];

export const KINDS: Kind[] = ["members", "stations", "water", "jurisdictions", "streets"];

/** The server's limits, known here so that a file past them is refused before it is sent. */
export const LIMITS = { megabytes: 64, rows: 250_000, areas: 50_000, packedMegabytes: 16 };

export const atImport = (id: string) => ({ params: { path: { import_id: id } } });

export const pathOf = ({ kind, id }: Import) => `/import/${kind}/${id}`;
