import type { Callout, Delivery } from "@shared/api/types";
import { me } from "@shared/session";
import { clockTime } from "@shared/text/time";
import { Tag, type Tone } from "@shared/ui/Notice";
import { t } from "./text";

function outcomeOf({ channel, state, failure }: Delivery): [Tone, string] {
  if (state === "delivered") return ["good", `✓ ${t("result.delivered")}`];
  if (state === "sent") return ["plain", t("result.sent")];
  if (state === "pending") return ["warning", t(failure ? "result.retrying" : "reach.sending")];
  // A browser needs nothing set up on the server, so for push the member can mend either.
  const lacksAddress = failure === "no_address" || (channel === "push" && failure === "not_set_up");
  const key = lacksAddress ? `result.no_${channel}` : `result.${failure}`;
  return ["danger", `✕ ${t.orElse(key, t("result.failed"))}`];
}

/** How a test alarm went to this member, by each channel. */
export function TestResults({ callout }: { callout: Callout }) {
  const own = callout.crew.find(({ id }) => id === me().member.id);
  if (!own) return null;
  return (
    <div class="stack tight test-results">
      <h2>{t("result.title", { time: clockTime(callout.raised_at) })}</h2>
      <ul class="people" aria-live="polite">
        {own.deliveries.length === 0 && <li>{t("reach.sending")}</li>}
        {own.deliveries.map((delivery) => {
          const [tone, text] = outcomeOf(delivery);
          return (
            <li key={delivery.channel}>
              {t.orElse(`channel.${delivery.channel}`, delivery.channel)}
              <Tag tone={tone}>{text}</Tag>
            </li>
          );
        })}
      </ul>
      <p class="muted">{t("result.hint")}</p>
    </div>
  );
}
