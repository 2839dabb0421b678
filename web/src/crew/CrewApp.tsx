import { UnsentElsewhere } from "@shared/incident/Channel";
import { route } from "@shared/route";
import { Brand } from "@shared/ui/Brand";
import { ConnectionBadge, OfflineNotice } from "@shared/ui/ConnectionState";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { AlarmScreen } from "./alarm/AlarmScreen";
import { openCallouts, standDowns, watchCallouts } from "./alarm/board";
import { watchFront } from "./alarm/front";
import { sendReceipts } from "./alarm/receipts";
import { StandDown } from "./alarm/StandDown";
import { DutyScreen } from "./DutyScreen";
import { PastCallout, PastCallouts } from "./PastCallouts";
import { SharingNotice } from "./position/SharingControls";
import { watchSharing } from "./position/sharing";
import { ringWhenAlarmed } from "./sound/ringing";
import { SoundNotice } from "./sound/SoundControls";
import { myStations } from "./stations";
import { t } from "./text";

type Screen = "alarm" | "duty" | "past";

function currentScreen(): Screen {
  const [page] = route.value;
  if (page === "duty" || page === "past") return page;
  return openCallouts.value.length ? "alarm" : "duty";
}

export function CrewApp() {
  useEffect(() => {
    const stops = [
      myStations.watch(),
      watchCallouts(),
      watchFront(),
      sendReceipts(),
      ringWhenAlarmed(),
      watchSharing(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  const screen = currentScreen();
  const pastId = route.value[1];
  useLayoutEffect(() => void scrollTo(0, 0), [screen, pastId]);
  const openCount = openCallouts.value.length;
  const link = (to: Screen, label: string) => (
    <a href={`#/${to}`} class={`to-${to}`} aria-current={screen === to ? "page" : undefined}>
      {label}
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
          {link("past", t("nav.past"))}
        </nav>
      </header>
      <main>
        <OfflineNotice />
        <SoundNotice />
        {standDowns.value.map((callout) => (
          <StandDown key={callout.id} callout={callout} />
        ))}
        {/* The alarm screen has them at its foot, where they push nothing aside. */}
        {screen !== "alarm" && (
          <>
            <SharingNotice />
            <UnsentElsewhere />
          </>
        )}
        {screen === "alarm" && <AlarmScreen />}
        {screen === "duty" && <DutyScreen />}
        {screen === "past" && (pastId ? <PastCallout id={pastId} /> : <PastCallouts />)}
      </main>
    </div>
  );
}
