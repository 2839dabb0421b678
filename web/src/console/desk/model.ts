import type { components } from "@shared/api/schema";

type Schemas = components["schemas"];

export type Agent = Schemas["AgentOut"];
export type CitizenLanguage = Schemas["CitizenLanguage"];
export type Demand = Schemas["DemandOut"];
export type DemandInFull = Schemas["DemandInFullOut"];
export type DeskView = Schemas["DeskOut"];
export type Fix = Schemas["Fix"];
export type Need = Schemas["Need"];
export type Outcome = Schemas["EndIn"]["outcome"];
export type Priority = Schemas["Priority"];
export type Profile = Schemas["Profile"];
export type Topic = Schemas["Topic"];
export type Way = Schemas["Way"];
export type Wish = Agent["wish"];

export const NEEDS: Need[] = [
  "deaf",
  "hard_of_hearing",
  "blind",
  "deafblind",
  "low_vision",
  "intellectual",
  "over_65",
  "cannot_speak",
];
export const SIGNING_WAYS: Way[] = ["lse", "lsc", "lip_reading"];
export const WAYS: Way[] = ["voice", "text", "pictograms", "easy_read", ...SIGNING_WAYS];
export const LANGUAGES: CitizenLanguage[] = ["en", "es", "et", "ca", "gl", "eu"];

export const isQueued = ({ state }: Demand) => state === "waiting" || state === "offered";

export const isCallForInterpreter = ({ entrance }: Demand) => entrance === "interpreting";

export const atDemand = (id: string) => ({ params: { path: { demand_id: id } } });
