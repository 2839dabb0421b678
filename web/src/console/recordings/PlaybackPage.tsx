import { useResource } from "@shared/live/resource";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Notice } from "@shared/ui/Notice";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { joined, topicName } from "../desk/words";
import { LOGGED, openRecording, type Playback } from "./model";
import { Picture } from "./Picture";
import { Player } from "./player";
import { Timeline } from "./Timeline";
import { Transcript } from "./Transcript";
import { t } from "./text";

export function PlaybackPage({ id }: { id: string }) {
  const opened = useResource(() => openRecording(id), [], id, LOGGED);
  return (
    <>
      <p class="row recording-links">
        <a href="#/recordings">{t("toSearch")}</a>
        <a href={`#/demands/${id}`}>{t("toDemand")}</a>
      </p>
      {opened.problem.value?.status === 404 ? (
        <Empty>{t("noRecording")}</Empty>
      ) : (
        <Loaded resource={opened}>
          {(playback) => <Playing playback={playback} reopen={() => opened.refresh()} />}
        </Loaded>
      )}
    </>
  );
}

function Playing({ playback, reopen }: { playback: Playback; reopen: () => void }) {
  const former = useRef<Player | undefined>(undefined);
  const player = useMemo(() => new Player(playback), [playback]);
  useEffect(() => {
    player.seek(former.current?.position.peek() ?? 0);
    former.current = player;
    return player.run();
  }, [player]);
  const { topic, opened_at, ended_at, phone, reference, participants } = playback.recording;
  const hasFailures = Object.values(player.shortened.value).includes(0);
  const notice = (text: string) => (
    <Notice tone="warning">
      <span>{text}</span>
      <button type="button" onClick={reopen}>
        {t("reopen")}
      </button>
    </Notice>
  );
  return (
    <>
      <div>
        <h2>{topicName(topic)}</h2>
        <p class="muted">{joined([dateAndTime(opened_at), phone, reference, t("isLogged")])}</p>
      </div>
      {!ended_at && notice(t("stillOpen"))}
      <div class="playback">
        <div class="stack">
          <div class="pictures">
            {participants.map((who) => (
              <Picture key={who.id} player={player} who={who} />
            ))}
          </div>
          <Timeline player={player} />
          {hasFailures && notice(t("someFailed"))}
        </div>
        <Transcript player={player} />
      </div>
    </>
  );
}
