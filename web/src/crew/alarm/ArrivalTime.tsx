import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { me } from "@shared/session";
import { clockTime } from "@shared/text/time";
import { mayShare } from "../position/sharing";
import { t } from "../text";
import { answer } from "./outbox";

const MINUTES = [2, 5, 10, 15, 20];

export const isGathering = (callout: Callout) =>
  isOpen(callout) && (callout.unit_state === "notified" || callout.unit_state === "accepted");

/** Lets the crew decide whether to wait for this member. */
export function ArrivalTime({ callout }: { callout: Callout }) {
  if (!mayShare(callout) || !isGathering(callout) || callout.is_pre_alert) return null;
  const arrivesAt = callout.crew.find(({ id }) => id === me().member.id)?.arrives_at;
  return (
    <fieldset class="arrival">
      <legend aria-live="polite">
        {arrivesAt ? t("arrival.given", { time: clockTime(arrivesAt) }) : t("arrival.question")}
      </legend>
      <div>
        {MINUTES.map((minutes) => (
          <button
            key={minutes}
            type="button"
            onClick={() => answer(callout.id, "accepted", { minutes })}
          >
            {minutes} <small>min</small>
          </button>
        ))}
      </div>
    </fieldset>
  );
}
