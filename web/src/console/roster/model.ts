import { api, items } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { lack, timesOf } from "@shared/duty/model";
import type { Bar } from "@shared/duty/Track";
import { useResource } from "@shared/live/resource";

type Schemas = components["schemas"];

export type Gap = Schemas["GapOut"];
export type GapWarnings = Schemas["DutySettingsOut"]["gap_warnings"];
export type RosterMember = Schemas["RosterMemberOut"];
export type UnitCover = Schemas["UnitCoverOut"];
export type UnitReadiness = Schemas["UnitReadinessOut"];

export const useCalls = () => useResource(() => items(api.GET("/v1/volunteer-calls")), ["roster"]);

export function coverBars({ spans, gaps }: UnitCover): Bar[] {
  const placed = (span: Gap) => ({ start: Date.parse(span.start), end: Date.parse(span.end) });
  const crewed: Bar[] = [];
  for (const { start, end } of spans.filter((span) => span.is_crewed).map(placed)) {
    const last = crewed.at(-1);
    if (last?.end === start) last.end = end;
    else crewed.push({ start, end, look: "on" });
  }
  const short = gaps.map(
    (gap): Bar => ({ ...placed(gap), look: "gap", title: `${timesOf(gap)}: ${lack(gap)}` }),
  );
  return [...crewed, ...short];
}
