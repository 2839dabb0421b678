import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { hasRefused } from "@shared/callout/Details";
import { me } from "@shared/session";
import { navigationTo } from "../navigation";
import { driving, mayShare, startDriving } from "../position/sharing";
import { t } from "../text";
import { type OwnUnit, unitOf } from "./units";

export function DriveThere({ callout }: { callout: Callout }) {
  const unit = unitOf(callout);
  const isToRoll = isOpen(callout) && !callout.is_pre_alert && !hasRefused(callout);
  if (!unit || !isToRoll || !mayShare(callout)) return null;
  return <Drive unit={unit} way={navigationTo(callout.details)} />;
}

/** One tap takes the vehicle, shares its position and, given a `way`, opens navigation. */
export function Drive({ unit, way }: { unit: OwnUnit; way?: string }) {
  if (!unit.may_drive) return null;
  const isDriving = driving.value?.unitId === unit.id;
  const isTaken = unit.driver_id !== null && unit.driver_id !== me().member.id;
  const take = () => isDriving || startDriving(unit);
  const offer = (
    <>
      {t(isTaken ? "drive.takeOver" : "drive", { callsign: unit.callsign, name: unit.driver_name })}{" "}
      <small>{t(way ? "drive.navigates" : "drive.shares")}</small>
    </>
  );
  return (
    <div class="stack tight drive">
      {way && (
        <a class="button big" href={way} target="_blank" rel="noreferrer" onClick={take}>
          {isDriving ? t("drive.navigate") : offer}
        </a>
      )}
      {!way && !isDriving && (
        <button type="button" class="big" onClick={take}>
          {offer}
        </button>
      )}
      {isDriving && <p class="muted">{t("drive.limit")}</p>}
    </div>
  );
}
