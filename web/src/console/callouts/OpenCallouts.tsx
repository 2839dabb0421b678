import type { Callout } from "@shared/api/types";
import { summaryOf } from "@shared/callout/Details";
import { hasNobodyOnDuty, isStillUnanswered, strengthOf } from "@shared/callout/Strength";
import { redirect } from "@shared/route";
import { hasRole, MANAGERS } from "@shared/session";
import { clockTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Tag } from "@shared/ui/Notice";
import { useLayoutEffect } from "preact/hooks";
import { openCallouts } from "../data";
import { FirstRun } from "../FirstRun";
import { t } from "../text";
import { CalloutPanel } from "./CalloutPanel";
import { CalloutTag, RungReached } from "./marks";

export function OpenCallouts({ id }: { id?: string }) {
  const open = openCallouts.data.value ?? [];
  const newestId = (open.find((each) => !each.is_test) ?? open[0])?.id;
  // The choice goes into the address, so that a newer callout never slides under the pointer.
  useLayoutEffect(() => {
    if (!id && newestId) redirect(`/callouts/${newestId}`);
  }, [id, newestId]);

  return (
    <Loaded resource={openCallouts}>
      {(callouts) => (
        <>
          {callouts.length === 0 && !id && hasRole(MANAGERS) && <FirstRun />}
          {callouts.length === 0 && <Empty>{t("callouts.none")}</Empty>}
          {callouts.length > 0 && (
            <ul class="callout-cards" aria-live="polite" aria-relevant="additions">
              {callouts.map((callout) => (
                <Card key={callout.id} callout={callout} isChosen={callout.id === id} />
              ))}
            </ul>
          )}
          {id && <CalloutPanel key={id} id={id} />}
        </>
      )}
    </Loaded>
  );
}

function Card({ callout, isChosen }: { callout: Callout; isChosen: boolean }) {
  const hasUnreachable = callout.crew.some(({ reach }) => reach === "unreachable");
  return (
    <li>
      <a class="card" href={`#/callouts/${callout.id}`} aria-current={isChosen}>
        <span class="spread">
          <strong>
            {callout.callsign} · {clockTime(callout.raised_at)}
          </strong>
          <CalloutTag callout={callout} />
        </span>
        <span>{summaryOf(callout)}</span>
        <span class="muted">{strengthOf(callout)}</span>
        {callout.shortfall.people > 0 && <RungReached callout={callout} />}
        {callout.updated_at && (
          <Tag>{t("callout.updated", { time: clockTime(callout.updated_at) })}</Tag>
        )}
        {hasNobodyOnDuty(callout) && <Tag tone="danger">{t("callouts.nobodyAlarmed")}</Tag>}
        {isStillUnanswered(callout) && <Tag tone="danger">{t("callouts.unanswered")}</Tag>}
        {hasUnreachable && <Tag tone="danger">{t("callouts.someUnreachable")}</Tag>}
        {callout.source_reply_failed && <Tag tone="danger">{t("callouts.centreNotTold")}</Tag>}
      </a>
    </li>
  );
}
