import { call, isOpen } from "../call/call";
import type { Topic } from "../pictograms";
import { emergencyNumber } from "../place/coverage";
import { fix, inFigures } from "../place/fix";
import { t } from "../text";
import { Icon } from "./Icon";

/** The SMS is written already, for someone who can neither ring nor type quickly. */
export function EmergencyLinks({ topic, look = "" }: { topic?: Topic | null; look?: string }) {
  const number = (isOpen.value && call.value?.emergency_number) || emergencyNumber.value;
  const place = fix.value && t("sms.place", { point: inFigures(fix.value) });
  const body = [t("sms.body"), topic && `${t(topic)}.`, place].filter(Boolean).join(" ");
  return (
    <>
      <a class={`button ${look}`} href={`tel:${number}`}>
        <Icon name="phone" />
        <span>{t("ring", { number })}</span>
      </a>
      {/* Android wants "?" before the body, and iOS wants "&". */}
      <a class={`button ${look}`} href={`sms:${number}?&body=${encodeURIComponent(body)}`}>
        <Icon name="sms" />
        <span>{t("sms", { number })}</span>
      </a>
    </>
  );
}

export const EmergencyOffer = ({ topic }: { topic?: Topic | null }) => (
  <>
    <EmergencyLinks topic={topic} look="urgent" />
    <p class="small">{t("sms.caveat")}</p>
  </>
);
