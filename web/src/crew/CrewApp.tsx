import { UnsentElsewhere } from "@shared/incident/Channel";
import { route } from "@shared/route";
import { Brand } from "@shared/ui/Brand";
import { ConnectionBadge, OfflineNotice } from "@shared/ui/ConnectionState";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { AlarmScreen } from "./alarm/AlarmScreen";
import { openCallouts, standDowns, watchCallouts } from "./alarm/board";
import { lastUnitId, watchFront } from "./alarm/front";
import { watchOpening } from "./alarm/opening";
import { sendReceipts } from "./alarm/receipts";
import { StandDown } from "./alarm/StandDown";
import { DutyScreen } from "./DutyScreen";
import { PastCallout, PastCallouts } from "./PastCallouts";
import { PhoneScreen } from "./phone/PhoneScreen";
import { preferences } from "./phone/preferences";
import { watchPush } from "./phone/push";
import { SharingNotice } from "./position/SharingControls";
import { watchSharing } from "./position/sharing";
import { ringWhenAlarmed } from "./sound/ringing";
import { SoundNotice } from "./sound/SoundControls";
import { myStations } from "./stations";
import { TasksScreen } from "./tasks/TasksScreen";
import { myTasks, watchTasks } from "./tasks/tasks";
import { t } from "./text";
import { ReportNotices } from "./vehicles/ReportNotices";
import { sendReports } from "./vehicles/reports";
import { isLeaving, myUnits } from "./vehicles/units";
import { UnitEquipment, VehiclesScreen } from "./vehicles/VehiclesScreen";

const PAGES = ["duty", "vehicles", "tasks", "past", "phone"] as const;

type Screen = "alarm" | (typeof PAGES)[number];

function currentScreen(): Screen {
  const page = PAGES.find((each) => each === route.value[0]);
  if (page) return page;
  if (openCallouts.value.length) return "alarm";
  const unit = myUnits.data.value?.find(({ id }) => id === lastUnitId.value);
  return unit && isLeaving(unit.state) ? "vehicles" : "duty";
}

export function CrewApp() {
  useEffect(() => {
    const stops = [
      myStations.watch(),
      // First, since an alarm that is already there would replace a notification's address.
      watchOpening(),
      watchCallouts(),
      watchFront(),
      watchPush(),
      preferences.watch(),
      sendReceipts(),
      ringWhenAlarmed(),
      myUnits.watch(),
      watchSharing(),
      watchTasks(),
    ];
    void sendReports();
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  const screen = currentScreen();
  const id = route.value[1];
  useLayoutEffect(() => void scrollTo(0, 0), [screen, id]);
  const openCount = openCallouts.value.length;
  const taskCount = myTasks.data.value?.length ?? 0;
  const link = (to: Screen, label: string, count = 0) => (
    <a href={`#/${to}`} class={`to-${to}`} aria-current={screen === to ? "page" : undefined}>
      {label} {count > 0 && <span class="count">{count}</span>}
    </a>
  );
  return (
    <div class="crew">
      <header>
        <div class="spread">
          <Brand />
          <ConnectionBadge />
        </div>
        <nav>
          {openCount > 0 && link("alarm", t("nav.alarm", { count: openCount }))}
          {link("duty", t("nav.duty"))}
          {link("vehicles", t("nav.vehicles"))}
          {link("tasks", t("nav.tasks"), taskCount)}
          {link("past", t("nav.past"))}
          {link("phone", t("nav.phone"))}
        </nav>
      </header>
      <main>
        <OfflineNotice />
        <SoundNotice />
        {standDowns.value.map((callout) => (
          <StandDown key={callout.id} callout={callout} />
        ))}
        {screen !== "alarm" && <UnsentElsewhere />}
        {screen === "alarm" && <AlarmScreen />}
        {screen === "duty" && <DutyScreen />}
        {screen === "vehicles" && (id ? <UnitEquipment id={id} /> : <VehiclesScreen />)}
        {screen === "tasks" && <TasksScreen />}
        {screen === "past" && (id ? <PastCallout id={id} /> : <PastCallouts />)}
        {screen === "phone" && <PhoneScreen />}
        {/* At the foot they stay in sight and push nothing aside. The answer bar has its own. */}
        {screen !== "alarm" && (
          <div class="foot">
            <ReportNotices />
            <SharingNotice />
          </div>
        )}
      </main>
    </div>
  );
}
