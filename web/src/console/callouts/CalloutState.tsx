import type { Callout } from "@shared/api/types";
import { StateTag } from "@shared/callout/Details";
import { Tag } from "@shared/ui/Notice";
import { t } from "../text";

/** A pre-alert must never pass for a unit that has been sent. */
export function CalloutState({ callout }: { callout: Callout }) {
  if (!callout.is_pre_alert) return <StateTag callout={callout} />;
  return (
    <span>
      <Tag tone="warning">{t("preAlert")}</Tag> {callout.ended_at && <StateTag callout={callout} />}
    </span>
  );
}
