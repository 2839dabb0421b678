import type { Callout } from "@shared/api/types";
import { summaryOf } from "@shared/callout/Details";
import { dateAndTime } from "@shared/text/time";
import { useEffect } from "preact/hooks";
import { announceStandDown } from "../sound/ringing";
import { t } from "../text";
import { dismiss, openCallouts } from "./board";

export function StandDown({ callout }: { callout: Callout }) {
  useEffect(() => {
    scrollTo(0, 0);
    announceStandDown(callout);
  }, []);
  // It fills the screen, unless that would hide a callout which still stands.
  const size = openCallouts.value.length ? "compact" : "full";
  return (
    <section class={`stand-down ${size}`} role="alert">
      <h2>{t("standDown.title", { callsign: callout.callsign })}</h2>
      <p>
        <strong>{summaryOf(callout)}</strong> {callout.details.address}
      </p>
      <p>{t("standDown.text", { time: dateAndTime(callout.ended_at ?? callout.raised_at) })}</p>
      <button type="button" onClick={() => dismiss(callout.id)}>
        {t("standDown.dismiss")}
      </button>
    </section>
  );
}
