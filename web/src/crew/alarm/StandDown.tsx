import type { Callout } from "@shared/api/types";
import { summaryOf } from "@shared/callout/Details";
import { dateAndTime } from "@shared/text/time";
import { useEffect } from "preact/hooks";
import { announceStandDown } from "../sound/ringing";
import { t } from "../text";
import { awaitsMyAnswer, dismiss, openCallouts } from "./board";

/** It fills the screen, unless that would hide a callout which still stands. */
function sizeBeside(open: Callout[]): string {
  if (open.some(awaitsMyAnswer)) return "slim";
  return open.length ? "compact" : "full";
}

export function StandDown({ callout }: { callout: Callout }) {
  useEffect(() => {
    scrollTo(0, 0);
    announceStandDown(callout);
  }, []);
  return (
    <section class={`stand-down ${sizeBeside(openCallouts.value)}`} role="alert">
      <h2>
        {callout.is_test && `${t("test")} · `}
        {t("standDown.title", { callsign: callout.callsign })}
      </h2>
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
