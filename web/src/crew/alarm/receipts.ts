import { putReceipt } from "@shared/api/callouts";
import { openCallouts } from "./board";

const RETRY_MS = 3000;

/** Tells the chief that this phone has the alarm, before anyone has looked at it. */
export function sendReceipts(): () => void {
  const sentIds = new Set<string>();

  function sendMissing(): void {
    for (const { id, me } of openCallouts.peek()) {
      if (me.answer !== "alarmed" || sentIds.has(id)) continue;
      sentIds.add(id);
      putReceipt(id).catch(() => {
        sentIds.delete(id);
        setTimeout(sendMissing, RETRY_MS);
      });
    }
  }

  return openCallouts.subscribe(sendMissing);
}
