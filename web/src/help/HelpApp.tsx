import { route } from "@shared/route";
import { useErrorBoundary } from "preact/hooks";
import { AccountScreen } from "./account/AccountScreen";
import { isOffline } from "./api";
import { CallingScreen, SetbackScreen } from "./asking/AttemptScreen";
import { attempt } from "./asking/ask";
import { PinScreen, WordsScreen } from "./asking/PlaceScreens";
import { DetailScreen, GroupScreen, groupOf } from "./asking/TopicScreens";
import { WhereScreen } from "./asking/WhereScreen";
import { Announcer } from "./call/Announcer";
import { CallScreen, EndedScreen } from "./call/CallScreen";
import { type Call, call, dismiss, isFresh, isNews, isOpen } from "./call/call";
import { LinkScreen } from "./call/LinkScreen";
import { linking } from "./call/link";
import { Notices } from "./call/Notices";
import { TOPICS, type Topic } from "./pictograms";
import { isOutside } from "./place/coverage";
import { SafeRouteScreen } from "./place/SafeRouteScreen";
import { ProfileScreen } from "./profile/ProfileScreen";
import { type Key, t } from "./text";
import { Button } from "./ui/controls";
import { EmergencyLinks, EmergencyOffer } from "./ui/Emergency";
import { Footer } from "./ui/Footer";
import { Screen } from "./ui/Screen";

function screenAt(name: string | undefined, topic: Topic | null) {
  if (name === "what" && topic) return <DetailScreen group={groupOf(topic)} />;
  if (name === "where") return <WhereScreen topic={topic} />;
  if (name === "words") return <WordsScreen topic={topic} />;
  if (name === "pin") return <PinScreen topic={topic} />;
  if (name === "profile") return <ProfileScreen />;
  if (name === "route") return <SafeRouteScreen />;
  if (name === "account") return <AccountScreen />;
  return null;
}

function Warning({ text, topic }: { text: Key; topic: Topic | null }) {
  return (
    <div class="card trouble">
      <p role="alert">
        <strong>{t(text)}</strong>
      </p>
      <EmergencyOffer topic={topic} />
    </div>
  );
}

/** For a notice that comes after the end, while the citizen is on some other screen. */
function LateNotices({ ended }: { ended: Call }) {
  const isLate = (at: string) => Date.parse(at) >= Date.parse(ended.ended_at ?? at);
  const late = ended.notices.filter((each) => !each.is_seen || (isFresh(each) && isLate(each.at)));
  if (!late.length) return null;
  return (
    <>
      <Notices notices={late} />
      <Button onClick={() => dismiss(ended)}>{t("close")}</Button>
    </>
  );
}

function Current({ topic }: { topic: Topic | null }) {
  const [latest, tried] = [call.value, attempt.value];
  if (latest && isOpen.value) {
    return (
      <>
        {isOffline.value && <Warning text="offline.inCall" topic={latest.topic} />}
        <CallScreen call={latest} />
      </>
    );
  }
  if (linking.value) return <LinkScreen state={linking.value} />;
  if (tried) {
    const { state, wish } = tried;
    if (state === "locating" || state === "sending")
      return <CallingScreen isLocating={state === "locating"} />;
    return <SetbackScreen setback={state} wish={wish} />;
  }
  const screen = screenAt(route.value[0], topic);
  const ended = latest && isNews(latest) ? latest : null;
  const warning = isOffline.value ? "offline" : isOutside.value ? "outside.here" : null;
  return (
    <>
      {warning && <Warning text={warning} topic={topic} />}
      {screen && ended && <LateNotices ended={ended} />}
      {screen ?? (ended ? <EndedScreen call={ended} /> : <GroupScreen />)}
    </>
  );
}

export function HelpApp() {
  const [fault] = useErrorBoundary((error) => reportError(error));
  const topic = TOPICS.find((each) => each === route.value[1]) ?? null;
  return (
    <>
      <header class="emergency">
        <EmergencyLinks topic={topic} />
      </header>
      <main class="stack">
        {fault ? (
          <Screen title={t("error")}>
            <EmergencyOffer />
          </Screen>
        ) : (
          <Current topic={topic} />
        )}
      </main>
      <Footer hasMenu={!route.value[0] && !isOpen.value && !attempt.value} />
      <Announcer />
    </>
  );
}
