import { isOpen } from "../api/callouts";
import type { Callout } from "../api/types";
import { Notice } from "../ui/Notice";
import { hasRefused } from "./Details";
import { t } from "./text";

export const comingTo = ({ crew }: Callout) => crew.filter(({ answer }) => answer === "accepted");

export const strengthOf = (callout: Callout) =>
  t(callout.is_pre_alert ? "preAlert.strength" : "crew.strength", {
    coming: comingTo(callout).length,
    needed: callout.minimum_crew.people,
  });

export const hasNobodyOnDuty = (callout: Callout) => callout.crew.length === 0;

export const isStillUnanswered = ({ went_unanswered, crew }: Callout) =>
  went_unanswered && !crew.some(({ answer }) => answer === "accepted" || answer === "declined");

function shortfallOf({ shortfall }: Callout): string {
  if (shortfall.people === 0) return t("crew.complete");
  return t(shortfall.drivers ? "crew.shortWithDrivers" : "crew.short", shortfall);
}

/** How far the unit is from rolling: one seat for each of its minimum crew. */
export function Strength({ callout }: { callout: Callout }) {
  const seats = Array.from({ length: callout.minimum_crew.people }, (_, seat) => seat);
  const filled = seats.length - callout.shortfall.people;
  return (
    <div class="strength" role="status">
      <strong>{strengthOf(callout)}</strong>
      <div class="seats" aria-hidden="true">
        {seats.map((seat) => (
          <span key={seat} class={seat < filled ? "filled" : ""} />
        ))}
      </div>
      {isOpen(callout) && <span>{shortfallOf(callout)}</span>}
    </div>
  );
}

/** What needs a person to pick up a telephone. */
export function Troubles({ callout }: { callout: Callout }) {
  if (!isOpen(callout)) return null;
  const unreachable = callout.crew.filter(({ reach }) => reach === "unreachable");
  const troubles = [
    hasRefused(callout) && t("trouble.refused", { callsign: callout.callsign }),
    hasNobodyOnDuty(callout) && t("trouble.nobodyOnDuty"),
    isStillUnanswered(callout) && t("trouble.unanswered"),
    callout.source_reply_failed && t("trouble.sourceReply"),
    unreachable.length > 0 &&
      t("trouble.unreachable", { names: unreachable.map(({ name }) => name).join(", ") }),
  ];
  return (
    <>
      {troubles.map(
        (text) =>
          text && (
            <Notice key={text} tone="danger">
              <strong>{text}</strong>
            </Notice>
          ),
      )}
    </>
  );
}
