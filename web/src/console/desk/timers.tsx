/** Only these redraw each second, and a screen reader does not announce a timer. */

import { serverNow, stopwatch } from "./clock";

export function Elapsed({ since }: { since: string }) {
  return <span role="timer">{stopwatch(serverNow.value - Date.parse(since))}</span>;
}

export function Countdown({ until }: { until: string }) {
  return <span role="timer">{stopwatch(Date.parse(until) - serverNow.value + 999)}</span>;
}
