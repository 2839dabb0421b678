import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { t } from "@shared/incident/text";
import { Notice } from "@shared/ui/Notice";
import { t as crewText } from "../text";
import { unitOf } from "../vehicles/units";
import {
  driving,
  lostVehicle,
  mayShare,
  sharing,
  sharingState,
  startSharing,
  stopSharing,
} from "./sharing";

export function SharingControls({ callout }: { callout: Callout }) {
  if (!isOpen(callout) || !mayShare(callout)) return null;
  if (driving.value) {
    return (
      <p class="muted">{crewText("drive.insteadOfOwn", { callsign: driving.value.callsign })}</p>
    );
  }
  const own = sharing.value?.calloutId === callout.id ? sharing.value : undefined;
  const state = sharingState.value;
  const isPlacedByDriver = !!unitOf(callout)?.fix;
  const isTroubled = own
    ? state === "noFix" || state === "unsent"
    : state === "denied" || state === "refused";
  return (
    <section class="stack tight sharing">
      <button
        type="button"
        class="duty-switch"
        role="switch"
        aria-checked={!!own}
        onClick={() => (own ? stopSharing() : startSharing(callout))}
      >
        <span>
          <strong>{t("share")}</strong>
          {t(!own ? "share.off" : state === "sent" ? "share.on" : "share.trying")}
        </span>
      </button>
      {isTroubled && <Notice tone="warning">{t.orElse(`share.${state}`, state)}</Notice>}
      {own && (own.isInVehicle || !isPlacedByDriver) && (
        <label class="choice">
          <input
            type="checkbox"
            checked={own.isInVehicle}
            onChange={() => {
              sharing.value = { ...own, isInVehicle: !own.isInVehicle };
            }}
          />
          {t("share.inVehicle", { callsign: callout.callsign })}
        </label>
      )}
    </section>
  );
}

/** On every screen, for as long as it goes on. */
export function SharingNotice() {
  const [vehicle, state] = [driving.value, sharingState.value];
  if (!sharing.value && !vehicle) return <LostVehicle />;
  const isWorking = state === "sent";
  return (
    <Notice tone={isWorking ? "good" : "warning"}>
      <strong>
        {vehicle && state !== "refused"
          ? crewText(`driving.${state}`, { callsign: vehicle.callsign })
          : t(isWorking ? "sharing" : "sharing.trying")}
      </strong>
      <button type="button" class="small" onClick={stopSharing}>
        {t("sharing.stop")}
      </button>
    </Notice>
  );
}

function LostVehicle() {
  if (!lostVehicle.value) return null;
  const dismiss = () => {
    lostVehicle.value = undefined;
  };
  return (
    <Notice>
      <span>{crewText("driving.ended", { callsign: lostVehicle.value })}</span>
      <button type="button" class="small" onClick={dismiss}>
        {crewText("standDown.dismiss")}
      </button>
    </Notice>
  );
}
