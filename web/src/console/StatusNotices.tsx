import { Notice } from "@shared/ui/Notice";
import { useEffect } from "preact/hooks";
import { status } from "./data";
import { HealthNotice } from "./health/HealthNotice";
import { canSendNothing, providersThatAre } from "./health/readiness";
import { t } from "./text";

const HEARTBEAT_POLL_MS = 5000;

/** Stands on every page, so that nobody believes in a channel that sends nothing. */
export function StatusNotices({ isOnHealthPage }: { isOnHealthPage: boolean }) {
  const current = status.data.value;
  const lacksHeartbeat = current?.vitals.heartbeat_is_alive === false;
  // A heartbeat is not announced, and the notice should go soon after one has got through.
  useEffect(() => {
    if (!lacksHeartbeat) return;
    const timer = setInterval(() => status.refresh(), HEARTBEAT_POLL_MS);
    return () => clearInterval(timer);
  }, [lacksHeartbeat]);

  // That page says all of this at length, under an answer that must come first.
  if (!current || isOnHealthPage) return null;
  const missing = providersThatAre("not_set_up", current);
  const standIns = providersThatAre("stand_in", current);
  const isMute = canSendNothing(current);
  return (
    <>
      <HealthNotice status={current} />
      {missing && (
        <Notice tone={isMute ? "danger" : "warning"}>
          {t("status.notSetUp", { names: missing })} {isMute && t("status.nothingSent")}
        </Notice>
      )}
      {standIns && <Notice tone="warning">{t("status.standIns", { names: standIns })}</Notice>}
    </>
  );
}
