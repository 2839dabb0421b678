import type { components } from "@shared/api/schema";
import type { Tone } from "@shared/ui/Notice";

type Schemas = components["schemas"];

export type Brief = Schemas["IncidentBriefOut"];
export type Candidate = Schemas["CandidateOut"];
export type Entry = Schemas["IncidentEntryOut"];
export type Facts = Schemas["FactsOut"];
export type Fact = keyof Facts;
export type Handbook = Schemas["HandbookOut"];
export type Incident = Schemas["IncidentOut"];
export type IncidentState = Schemas["IncidentState"];
export type Proposal = Schemas["ProposalOut"];
export type TypeCode = Handbook["codes"][number];
export type UnitStanding = Schemas["UnitStandingOut"];
export type UnitState = Schemas["UnitState"];

export const NO_FACTS: Facts = {
  code: "",
  summary: "",
  priority: 2,
  level: 1,
  address: "",
  place: "",
  position: null,
  access: "",
  hazards: "",
  notes: "",
  caller_name: "",
  caller_phone: "",
  answers: {},
};

export const INCIDENT_TONES: Record<IncidentState, Tone> = {
  received: "danger",
  validating: "warning",
  rejected: "plain",
  mobilising: "warning",
  in_progress: "plain",
  controlled: "good",
  closed: "plain",
  false_alarm: "plain",
};

export const isEnd = (state: IncidentState) =>
  state === "rejected" || state === "closed" || state === "false_alarm";

export const atIncident = (id: string) => ({ path: { incident_id: id } });

// Not randomUUID, which is missing where a brigade serves plain HTTP on its own network.
export const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

export const namesIn = (facts: Partial<Facts>) => Object.keys(facts) as Fact[];

export const only = (facts: Partial<Facts>, names: Fact[]): Partial<Facts> =>
  Object.fromEntries(names.map((name) => [name, facts[name]]));

export function without(facts: Partial<Facts>, names: Fact[]): Partial<Facts> {
  const others = namesIn(facts).filter((name) => !names.includes(name));
  return only(facts, others);
}

function plain(value: unknown): string {
  if (typeof value === "string") return value.trim();
  return JSON.stringify(value && typeof value === "object" ? Object.entries(value).sort() : value);
}

export const isSame = (one: unknown, other: unknown) => plain(one) === plain(other);
