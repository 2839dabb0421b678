/** What a person would see to, on a screen that nobody touches for months. */

import { board } from "./board";

const ROUND_MS = 10 * 60_000;

const scriptOf = (page: Document) => page.querySelector("script[src]")?.getAttribute("src");

/** Only on a page that has just been fetched: a reload with no server leaves an error up. */
async function takeUpNewRelease(): Promise<void> {
  const response = await fetch(location.pathname, { cache: "no-store" });
  const script = scriptOf(new DOMParser().parseFromString(await response.text(), "text/html"));
  const isIdle = board.data.peek()?.alarms.length === 0 && !board.problem.peek();
  if (response.ok && script && script !== scriptOf(document) && isIdle) location.reload();
}

let wakeLock: WakeLockSentinel | undefined;

async function stayAwake(): Promise<void> {
  if (!wakeLock || wakeLock.released) wakeLock = await navigator.wakeLock.request("screen");
}

export function keepUp(): () => void {
  // Either may be refused or missing, and is then tried again in the next round.
  void Promise.allSettled([stayAwake()]);
  const timer = setInterval(() => Promise.allSettled([stayAwake(), takeUpNewRelease()]), ROUND_MS);
  return () => clearInterval(timer);
}
