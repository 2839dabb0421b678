import { signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { lack, timesOf } from "@shared/duty/model";
import { route } from "@shared/route";
import { hasRole, MANAGERS, me } from "@shared/session";
import { Notice } from "@shared/ui/Notice";
import { useEffect } from "preact/hooks";
import type { Gap, UnitReadiness } from "./model";
import { t } from "./text";

const FRESH_MS = 10 * 60_000;
// The page's own requests go first.
const DELAY_MS = 1500;
const MOST_ASKED_SINGLY = 3;

interface Finding {
  callsign: string;
  gap: Gap;
  horizon: string;
}

/** It outlives the notice, so that moving between pages asks for nothing. */
const last = signal<{ memberId: string; at: number; findings: Finding[] } | undefined>(undefined);

/** For a page on which gaps may be filled. */
export function useFreshNoticeAfterwards(): void {
  useEffect(
    () => () => {
      last.value = undefined;
    },
    [],
  );
}

/** Where nobody has planned anything, the cover is the same all week. */
const isPlanned = (unit: UnitReadiness) => unit.spans.length > 1;

async function findGaps(): Promise<Finding[]> {
  const { gap_warnings } = await unwrap(api.GET("/v1/duty-settings"));
  if (gap_warnings === "never") return [];
  const own = me().member.station_ids;
  const asked = own.length && own.length <= MOST_ASKED_SINGLY ? own : [undefined];
  const answers = await Promise.all(
    asked.map((station_id) =>
      unwrap(api.GET("/v1/readiness", { params: { query: { station_id } } })),
    ),
  );
  return answers
    .flatMap(({ units, end }) =>
      units
        .filter((unit) => !own.length || own.includes(unit.station_id))
        .filter((unit) => gap_warnings === "always" || isPlanned(unit))
        .flatMap(({ callsign, gaps }) => gaps.map((gap) => ({ callsign, gap, horizon: end }))),
    )
    .sort((a, b) => Date.parse(a.gap.start) - Date.parse(b.gap.start));
}

export function GapNotice() {
  const memberId = me().member.id;
  const isWanted = hasRole(MANAGERS) && !["roster", "readiness"].includes(route.value[0] ?? "");
  const known = last.value?.memberId === memberId ? last.value : undefined;
  useEffect(() => {
    if (!isWanted) return;
    async function look() {
      // A notice that cannot be checked is dropped. Other notices tell of the connection.
      const findings = await findGaps().catch(() => []);
      last.value = { memberId, at: Date.now(), findings };
    }
    const timer = setTimeout(look, known ? known.at + FRESH_MS - Date.now() : DELAY_MS);
    return () => clearTimeout(timer);
  }, [isWanted, known, memberId]);

  const next = known?.findings.find(({ gap }) => Date.parse(gap.end) > Date.now());
  if (!isWanted || !next) return null;
  const { callsign, gap, horizon } = next;
  return (
    <Notice>
      <span>{t("notice.next", { callsign, times: timesOf(gap, horizon), lack: lack(gap) })}</span>
      <a href="#/readiness">{t("notice.toGaps")}</a>
    </Notice>
  );
}
