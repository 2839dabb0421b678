import { api, unwrap } from "@shared/api/client";
import { moment } from "@shared/duty/localTime";
import { type Duty, type DutyNow, isOn } from "@shared/duty/model";
import { account, me } from "@shared/session";
import { useAction } from "@shared/ui/useAction";
import { preferences } from "../phone/preferences";
import { t as crewText } from "../text";
import { adopt, myPlan } from "./plan";
import { t } from "./text";

/** What was last heard may be old: the phone may be offline, or have been since an upgrade. */
export function dutyNow(): { level: Duty; next?: { at: number; level: Duty } } {
  const { member } = me();
  const duty: DutyNow | undefined = member.duty;
  if (!duty?.until || !duty.then) return { level: duty?.level ?? (member.on_duty ? "on" : "off") };
  const next = { at: Date.parse(duty.until), level: duty.then };
  const isOverdue = account.problem.value !== undefined && next.at <= Date.now();
  return isOverdue ? { level: next.level } : { level: duty.level, next };
}

export function DutySwitch() {
  const { run, failure } = useAction("roster");
  const { level, next } = dutyNow();
  const isOnDuty = isOn(level);
  async function toggle() {
    const member = await unwrap(api.PUT("/v1/me/duty", { body: { on_duty: !isOnDuty } }));
    account.amend((known) => ({ ...known, member }));
  }
  return (
    <>
      <button
        type="button"
        class="duty-switch"
        role="switch"
        aria-checked={isOnDuty}
        onClick={() => run(toggle)}
      >
        <span>
          <strong>{t(`duty.${level}`)}</strong>
          {crewText(isOnDuty ? "duty.on" : "duty.off")}{" "}
          {next && (
            <span class="duty-next">{t(`then.${next.level}`, { time: moment(next.at) })}</span>
          )}
        </span>
      </button>
      {failure}
      {level === "off" && preferences.data.value?.is_reserve && (
        <p class="quoted">{t("reserve.explained")}</p>
      )}
      {level === "standby" && <p class="quoted">{t("standby.explained")}</p>}
      {myPlan.data.value?.override && (
        <div class="spread">
          <span class="muted">{t("override.holds")}</span>
          <button
            type="button"
            onClick={() => run(() => adopt(api.DELETE("/v1/me/duty-override")))}
          >
            {t("override.end")}
          </button>
        </div>
      )}
    </>
  );
}
