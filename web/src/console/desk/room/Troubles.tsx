import { Notice } from "@shared/ui/Notice";
import type { Room } from "../../../room/engine";
import { useUnreached } from "../../../room/parts/useUnreached";
import { nameIn } from "./names";
import { t } from "./text";

export function Troubles({ room }: { room: Room }) {
  const [status, recording] = [room.status.value, room.recording.value];
  const unreached = useUnreached(room).map(({ id }) => nameIn(room, id));
  return (
    <>
      {status === "connecting" && <p class="muted">{t("room.connecting")}</p>}
      {status === "offline" && <Notice tone="warning">{t("room.away")}</Notice>}
      {(status === "replaced" || status === "ended") && (
        <Notice tone="warning">
          <span>{t(status === "ended" ? "room.closed" : "room.replaced")}</span>
          <button type="button" class="small" onClick={() => room.resume()}>
            {t("room.resume")}
          </button>
        </Notice>
      )}
      {room.mediaFault.value && <Notice tone="warning">{t("room.noDevice")}</Notice>}
      {status === "live" && unreached.length > 0 && (
        <Notice tone="warning">{t("room.noMedia", { name: unreached.join(", ") })}</Notice>
      )}
      {(recording === "behind" || recording === "failed") && (
        <Notice tone="warning">{t(`recording.${recording}`)}</Notice>
      )}
      {room.state.value?.is_held && <Notice tone="warning">{t("hold.on")}</Notice>}
    </>
  );
}
