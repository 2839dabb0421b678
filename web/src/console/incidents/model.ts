import type { components } from "@shared/api/schema";

type Schemas = components["schemas"];

export type AskedHelp = Schemas["AskedHelpOut"];
export type EquipmentItem = Schemas["EquipmentOut"]["items"][number];
export type Helper = Schemas["HelperOut"];
export type HelpRequest = Schemas["HelpRequestOut"];
export type Incident = Schemas["IncidentOut"];
export type IncidentBrief = Schemas["IncidentBriefOut"];
export type IncidentSearch = Schemas["IncidentSearchIn"];
export type IncidentState = Schemas["IncidentState"];
export type Passed = Schemas["PassedOut"];
export type Task = Schemas["TaskOut"];
export type UnitBrief = Schemas["UnitBriefOut"];

export const OPEN_STATES: IncidentState[] = [
  "received",
  "validating",
  "mobilising",
  "in_progress",
  "controlled",
];
export const ENDED_STATES: IncidentState[] = ["closed", "false_alarm", "rejected"];

export const isOpen = ({ state }: { state: IncidentState }) => OPEN_STATES.includes(state);

export const deskPathOf = (incidentId: string) => `/dispatch/${incidentId}`;
