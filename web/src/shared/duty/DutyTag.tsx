import { Tag } from "../ui/Notice";
import { type DutyNow, isOn } from "./model";
import { t } from "./text";

export function DutyTag({ duty, stationId }: { duty: DutyNow; stationId: string }) {
  const isOnDuty = isOn(duty.level);
  const isHere = isOnDuty && duty.checked_in_at === stationId;
  return (
    <Tag tone={isOnDuty ? "good" : "plain"}>{t(isHere ? "atStation" : `duty.${duty.level}`)}</Tag>
  );
}
