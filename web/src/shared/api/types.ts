import type { components } from "./schema";

type Schemas = components["schemas"];

export type Callout = Schemas["CalloutOut"];
export type ChannelFigures = Schemas["ChannelFiguresOut"];
export type Choice = Schemas["AnswerIn"]["choice"];
export type Confirmation = Schemas["Confirmation"];
export type CrewMember = Schemas["CrewMemberOut"];
export type Definition = Schemas["Layout"];
export type Delivery = Schemas["DeliveryOut"];
export type FailedJob = Schemas["FailedJobOut"];
export type Health = Schemas["HealthOut"];
export type HistoryEntry = Schemas["HistoryEntryOut"];
export type Invitation = Schemas["InvitationOut"];
export type Language = Schemas["OrganisationOut"]["language"];
export type Me = Schemas["MeOut"];
export type Member = Schemas["MemberOut"];
export type Message = Schemas["MessageOut"];
export type Method = Schemas["Method"];
export type Part = Schemas["Part"];
export type Position = Schemas["Position"];
export type ProblemBody = Schemas["Problem"];
export type Provider = Schemas["ProviderOut"];
export type RawMessage = Schemas["RawOut"];
export type Reading = Schemas["ReadingOut"];
export type Role = Schemas["Role"];
export type Sample = Schemas["Sample"];
export type Source = Schemas["SourceOut"];
export type SourceKind = Schemas["SourceKind"];
export type Station = Schemas["StationOut"];
export type StationDuty = Schemas["StationDutyOut"];
export type Status = Schemas["StatusOut"];
export type TaughtLayout = Schemas["LayoutOut"];
export type Trial = Schemas["TrialOut"];
export type TrialIn = Schemas["TrialIn"];
export type Unit = Schemas["UnitOut"];
export type Vitals = Schemas["VitalsOut"];
export type Watch = Schemas["WatchOut"];

export interface Listing<T> {
  items: T[];
  next_cursor: string | null;
}
