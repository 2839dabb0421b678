import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { StateTag } from "@shared/callout/Details";
import { Tag } from "@shared/ui/Notice";
import { t } from "../text";

/** A test must never wear an alarm's red. */
export function CalloutTag({ callout }: { callout: Callout }) {
  if (!callout.is_test) return <StateTag callout={callout} />;
  return <Tag>{`${t("callouts.test")} · ${t(`state.${callout.state}`)}`}</Tag>;
}

export function RungReached({ callout }: { callout: Callout }) {
  if (!callout.rung || !isOpen(callout)) return null;
  return (
    <Tag tone={callout.needs_dispatcher ? "danger" : "plain"}>
      {t("callouts.step")}: {t(`rung.${callout.rung}`)}
    </Tag>
  );
}
