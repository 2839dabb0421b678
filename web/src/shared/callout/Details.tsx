import { isOpen } from "../api/callouts";
import type { Callout } from "../api/types";
import { me } from "../session";
import { Notice, Tag, type Tone } from "../ui/Notice";
import { t } from "./text";

const STATE_TONES: Record<Callout["state"], Tone> = {
  active: "danger",
  confirmed: "good",
  closed: "plain",
  cancelled: "warning",
};

export const summaryOf = (callout: Pick<Callout, "details">) =>
  callout.details.summary || t("callout.noSummary");

export const hasRefused = (callout: Callout) => isOpen(callout) && callout.unit_state === "refused";

export function stateOf(callout: Callout): string {
  const state = hasRefused(callout) ? t("unitState.refused") : t(`state.${callout.state}`);
  if (!callout.is_pre_alert) return state;
  return isOpen(callout) && !hasRefused(callout) ? t("preAlert") : `${t("preAlert")} · ${state}`;
}

export function StateTag({ callout }: { callout: Callout }) {
  const isHeldBack = hasRefused(callout) || (callout.is_pre_alert && isOpen(callout));
  return <Tag tone={isHeldBack ? "warning" : STATE_TONES[callout.state]}>{stateOf(callout)}</Tag>;
}

/** Everything that the sender said beyond what and where. */
export function Details({ callout }: { callout: Pick<Callout, "details"> }) {
  const { hazards, access, notes, raw_text, warnings } = callout.details;
  return (
    <>
      {hazards && (
        <p class="hazards">
          {t("callout.hazards")}: <strong>{hazards}</strong>
        </p>
      )}
      {access && (
        <p class="prose access">
          {t("callout.access")}: <strong>{access}</strong>
        </p>
      )}
      {notes && notes !== raw_text && <p class="prose">{notes}</p>}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          <span lang={me().organisation.language}>{warning}</span>
        </Notice>
      ))}
      {raw_text && (
        <div>
          <p class="muted">{t("callout.rawText")}</p>
          <p class="prose quoted">{raw_text}</p>
        </div>
      )}
    </>
  );
}
