import type { Callout } from "../api/types";
import { me } from "../session";
import { t } from "../text";
import { Notice, Tag, type Tone } from "../ui/Notice";

const STATE_TONES: Record<Callout["state"], Tone> = {
  active: "danger",
  confirmed: "good",
  closed: "plain",
  cancelled: "warning",
};

export const summaryOf = (callout: Callout) => callout.details.summary || t("callout.noSummary");

export function StateTag({ callout }: { callout: Callout }) {
  return <Tag tone={STATE_TONES[callout.state]}>{t(`state.${callout.state}`)}</Tag>;
}

/** Everything that the sender said beyond what and where. */
export function Details({ callout }: { callout: Callout }) {
  const { hazards, notes, raw_text, warnings } = callout.details;
  return (
    <>
      {hazards && (
        <p class="hazards">
          {t("callout.hazards")}: <strong>{hazards}</strong>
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
