import { LanguagePicker } from "@shared/account/LanguagePicker";
import { SignOutButton } from "@shared/account/SignOutButton";
import { appAddress } from "@shared/route";
import { ANSWERERS, COMMANDERS, hasRole, me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useEffect } from "preact/hooks";
import { openListing } from "./alarm/board";
import { Calls } from "./duty/Calls";
import { DutySwitch } from "./duty/DutySwitch";
import { CalendarFeed, SmsWords } from "./duty/Elsewhere";
import { ForAWhile } from "./duty/ForAWhile";
import { MyStation } from "./duty/MyStation";
import { MyWeek } from "./duty/MyWeek";
import { myPlan } from "./duty/plan";
import { SoundTest } from "./sound/SoundControls";
import { myStations } from "./stations";
import { t } from "./text";
import "./duty/duty.css";

export function DutyScreen() {
  const { member, organisation } = me();
  useEffect(() => myPlan.watch(), []);
  return (
    <div class="screen stack">
      <div>
        <h1>{member.name}</h1>
        <p class="muted">{organisation.name}</p>
      </div>
      <DutySwitch />
      <ForAWhile />
      <Calls />
      <Loaded resource={openListing}>
        {(open) =>
          open.length === 0 &&
          !openListing.problem.value && <p class="muted">{t("duty.noCallout")}</p>
        }
      </Loaded>
      <Loaded resource={myPlan}>{(plan) => <MyWeek plan={plan} />}</Loaded>
      <Loaded resource={myStations}>
        {(stations) =>
          stations.length ? (
            stations.map((each) => <MyStation key={each.station.id} {...each} />)
          ) : (
            <Notice tone="warning">{t("duty.noStation")}</Notice>
          )
        }
      </Loaded>
      {myPlan.data.value && <CalendarFeed plan={myPlan.data.value} />}
      {member.phone && <SmsWords />}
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
