import { LanguagePicker } from "@shared/account/LanguagePicker";
import { SignOutButton } from "@shared/account/SignOutButton";
import { api, unwrap } from "@shared/api/client";
import type { StationDuty } from "@shared/api/types";
import { Name } from "@shared/callout/Standing";
import { appAddress } from "@shared/route";
import { ANSWERERS, account, COMMANDERS, hasRole, me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Notice, Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { openListing } from "./alarm/board";
import { SoundTest } from "./sound/SoundControls";
import { myStations } from "./stations";
import { t } from "./text";

export function DutyScreen() {
  const { member, organisation } = me();
  return (
    <div class="screen stack">
      <div>
        <h1>{member.name}</h1>
        <p class="muted">{organisation.name}</p>
      </div>
      <DutySwitch />
      <Loaded resource={openListing}>
        {(open) =>
          open.length === 0 &&
          !openListing.problem.value && <p class="muted">{t("duty.noCallout")}</p>
        }
      </Loaded>
      <Loaded resource={myStations}>
        {(stations) =>
          stations.length ? (
            stations.map((each) => <Colleagues key={each.station.id} {...each} />)
          ) : (
            <Notice tone="warning">{t("duty.noStation")}</Notice>
          )
        }
      </Loaded>
      <SoundTest />
      <div class="row">
        <LanguagePicker />
        {hasRole([...COMMANDERS, ...ANSWERERS]) && (
          <a class="button" href={appAddress("console")}>
            {t("toConsole")}
          </a>
        )}
        <SignOutButton />
      </div>
    </div>
  );
}

function DutySwitch() {
  const { run, failure } = useAction("roster");
  const isOnDuty = me().member.on_duty;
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
          <strong>{t(isOnDuty ? "onDuty" : "offDuty")}</strong>
          {t(isOnDuty ? "duty.on" : "duty.off")}
        </span>
      </button>
      {failure}
    </>
  );
}

function Colleagues({ station, members }: StationDuty) {
  const onDuty = members.filter((member) => member.on_duty);
  const offDuty = members.filter((member) => !member.on_duty);
  const drivers = onDuty.filter((member) => member.is_driver).length;
  return (
    <section class="card">
      <h2>{station.name}</h2>
      <p class="muted">{t("duty.count", { people: onDuty.length, drivers })}</p>
      <ul class="people">
        {[...onDuty, ...offDuty].map((member) => (
          <li key={member.id}>
            <Name person={member} />
            <Tag tone={member.on_duty ? "good" : "plain"}>
              {t(member.on_duty ? "onDuty" : "offDuty")}
            </Tag>
          </li>
        ))}
      </ul>
    </section>
  );
}
