import { useAction } from "@shared/ui/useAction";
import { useId } from "preact/hooks";
import type { Kind, Room } from "../../../room/engine";
import { isSending } from "../../../room/parts/media";
import { t } from "./text";

export function Controls({ room, isAgent }: { room: Room; isAgent: boolean }) {
  const { run, failure } = useAction("demand");
  const [isSeen, isHeard] = [isSending(room, "video"), isSending(room, "audio")];
  const isHeld = !!room.state.value?.is_held;
  return (
    <>
      <div class="row">
        <button type="button" onClick={() => room.setMuted(isHeard)}>
          {t(isHeard ? "devices.mute" : "devices.unmute")}
        </button>
        <button type="button" onClick={() => room.setCameraOff(isSeen)}>
          {t(isSeen ? "devices.cameraOff" : "devices.cameraOn")}
        </button>
        {isAgent && (
          <button type="button" onClick={() => run(() => room.setHeld(!isHeld))}>
            {t(isHeld ? "hold.end" : "hold")}
          </button>
        )}
      </div>
      {failure}
    </>
  );
}

export function DeviceChoice({ room }: { room: Room }) {
  if (!room.devices.value.length) return null;
  return (
    <details>
      <summary>{t("devices")}</summary>
      <div class="pair">
        <Device room={room} kind="audio" label={t("devices.microphone")} />
        <Device room={room} kind="video" label={t("devices.camera")} />
      </div>
    </details>
  );
}

function Device({ room, kind, label }: { room: Room; kind: Kind; label: string }) {
  const id = useId();
  const devices = room.devices.value.filter(
    (each) => each.kind === `${kind}input` && each.deviceId,
  );
  const chosen = devices.find((each) => each.deviceId === room.deviceIds.value[kind]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={chosen?.deviceId ?? ""}
        onChange={(event) => room.chooseDevice(kind, event.currentTarget.value)}
      >
        {!chosen && <option value="">{t("devices.default")}</option>}
        {devices.map((each, index) => (
          <option key={each.deviceId} value={each.deviceId}>
            {each.label || `${label} ${index + 1}`}
          </option>
        ))}
      </select>
    </div>
  );
}
