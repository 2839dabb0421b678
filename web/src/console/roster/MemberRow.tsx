import { api, unwrap } from "@shared/api/client";
import { Name } from "@shared/callout/Standing";
import { DutyTag } from "@shared/duty/DutyTag";
import { type Day, moment } from "@shared/duty/localTime";
import { type Plan, type PlanIn, stretchesOf } from "@shared/duty/model";
import { PlanEditor } from "@shared/duty/PlanEditor";
import { Track } from "@shared/duty/Track";
import { useEditing } from "@shared/duty/useEditing";
import { changed } from "@shared/live/changes";
import { useResource } from "@shared/live/resource";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import type { RosterMember } from "./model";
import { t } from "./text";

interface Props {
  member: RosterMember;
  stationId: string;
  days: Day[];
}

const about = (id: string) => ({ params: { path: { member_id: id } } });

export function MemberRow({ member, stationId, days }: Props) {
  const editing = useEditing();
  const bars = stretchesOf(member.spans).filter(({ start, end }) =>
    days.some((day) => start < day.end && end > day.start),
  );
  return (
    <li class="roster-row">
      <div class="spread">
        <Name person={member} />
        <span>
          <span class="unseen">{t("now")}: </span>
          <DutyTag duty={member.now} stationId={stationId} />
        </span>
      </div>
      <Track days={days} bars={bars} />
      <p class="unseen">{bars.map((bar) => bar.title).join(". ") || t("roster.noDuty")}</p>
      {hasRole(MANAGERS) && (
        <button
          type="button"
          class="small"
          aria-label={`${t("roster.edit")}: ${member.name}`}
          {...editing.opener}
        >
          {t("roster.edit")}
        </button>
      )}
      {editing.isOpen && <MemberPlan id={member.id} onClose={editing.close} />}
    </li>
  );
}

function MemberPlan({ id, onClose }: { id: string; onClose: () => void }) {
  const path = "/v1/members/{member_id}/duty-plan";
  const plan = useResource(() => unwrap(api.GET(path, about(id))), ["roster"], id);
  const save = (body: PlanIn) =>
    unwrap(api.PUT(path, { ...about(id), body })).finally(() => changed("roster"));
  return (
    <div class="roster-editor stack">
      <Loaded resource={plan}>
        {(known) => (
          <>
            <AbovePlan plan={known} />
            <PlanEditor plan={known} save={save} onClose={onClose} />
          </>
        )}
      </Loaded>
    </div>
  );
}

/** What would otherwise make an edit seem to have no effect. */
function AbovePlan({ plan: { member_id, override, check_in } }: { plan: Plan }) {
  const { run, failure } = useAction("roster");
  const notice = (text: string, what: "duty-override" | "check-in") => (
    <Notice>
      <span>{text}</span>
      <button
        type="button"
        class="small"
        onClick={() =>
          run(() => unwrap(api.DELETE(`/v1/members/{member_id}/${what}`, about(member_id))))
        }
      >
        {t(`end.${what}`)}
      </button>
    </Notice>
  );
  const time = (until: string) => moment(Date.parse(until));
  return (
    <>
      {override &&
        notice(
          t(override.until ? "override.until" : "override.endless", {
            duty: t(`duty.${override.level}`),
            time: override.until ? time(override.until) : "",
          }),
          "duty-override",
        )}
      {check_in && notice(t("checkIn.until", { time: time(check_in.until) }), "check-in")}
      {failure}
    </>
  );
}
