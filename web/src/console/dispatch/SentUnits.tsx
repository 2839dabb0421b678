import { isOpen, moveCallout } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { ConfirmButton } from "@shared/callout/Commands";
import { StateTag } from "@shared/callout/Details";
import { comingTo, strengthOf, Troubles } from "@shared/callout/Strength";
import { changed } from "@shared/live/changes";
import { clockTime } from "@shared/text/time";
import { Question } from "@shared/ui/Dialog";
import { Notice, Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { CrewTable } from "../callouts/CrewTable";
import { RungReached } from "../callouts/marks";
import type { Incident } from "./model";
import { UnitTag } from "./parts";
import { t } from "./text";

export function SentUnits({ incident }: { incident: Incident }) {
  const { callouts } = incident;
  // A pre-alert that became an order is in the history, and would only double its unit here.
  const shown = callouts.filter(
    (callout, at) =>
      isOpen(callout) ||
      !callout.is_pre_alert ||
      !callouts.slice(at + 1).some((later) => later.unit_id === callout.unit_id),
  );
  if (shown.length === 0) return null;
  return (
    <section class="card stack tight" aria-label={t("sentUnits")}>
      <h3>{t("sentUnits")}</h3>
      <ul class="sent-units" aria-live="polite" aria-relevant="additions">
        {shown.map((callout) => (
          <SentUnit key={callout.id} callout={callout} address={incident.facts.address} />
        ))}
      </ul>
    </section>
  );
}

function SentUnit({ callout, address }: { callout: Callout; address: string }) {
  const [isAsking, setAsking] = useState(false);
  const { callsign, unit_state, details } = callout;
  const isOut = isOpen(callout);
  const coming = comingTo(callout).map(({ name, arrives_at }) =>
    arrives_at ? `${name} (${clockTime(arrives_at)})` : name,
  );
  return (
    <li class="stack tight">
      <div class="row">
        <strong>{callsign}</strong>
        {isOut ? (
          <UnitTag state={unit_state} isPreAlert={callout.is_pre_alert} />
        ) : (
          <StateTag callout={callout} />
        )}
        <small class="muted">
          {clockTime(callout.state_times[unit_state] ?? callout.raised_at)}
        </small>
        {callout.shortfall.people > 0 && <RungReached callout={callout} />}
        {isOut && (
          <button
            type="button"
            class="small stand-down"
            aria-label={`${t("standDown")}: ${callsign}`}
            onClick={() => setAsking(true)}
          >
            {t("standDown")}
          </button>
        )}
      </div>
      <Troubles callout={callout} />
      {isOut && details.address !== address && (
        <Notice tone="warning">{t("unit.elsewhere", { address: details.address || "–" })}</Notice>
      )}
      <details>
        <summary>
          {t("unit.answers")}{" "}
          {isOut && (
            <Tag tone={callout.shortfall.people ? "warning" : "good"}>{strengthOf(callout)}</Tag>
          )}
          {coming.length > 0 && <span class="muted">{` ✓ ${coming.join(", ")}`}</span>}
        </summary>
        <div class="stack tight">
          <CrewTable callout={callout} />
          <div class="row">
            <ConfirmButton callout={callout} />
            <a href={`#/${isOut ? "callouts" : "past"}/${callout.id}`}>{t("unit.callout")}</a>
          </div>
        </div>
      </details>
      {isAsking && (
        <Question
          title={`${t("standDown")}: ${callsign}`}
          yes={t("command.cancel")}
          action={() => moveCallout(callout.id, "cancel").finally(() => changed("callout"))}
          onClose={() => setAsking(false)}
        >
          {t("command.cancel.effect")}
        </Question>
      )}
    </li>
  );
}
