import { effect } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Player } from "./player";
import type { Segment } from "./stretches";
import { t } from "./text";

const PATIENCE_MS = 20_000;
const JUMP_SECONDS = 0.4;
const IN_STEP_SECONDS = 0.04;
const CUT_SHORT_MS = 500;

/** A little drift is made up by speed, which nobody notices, and more by a jump. */
function keepInStep(video: HTMLVideoElement, seconds: number, isRunning: boolean): void {
  if (video.seeking) return;
  const ahead = video.currentTime - seconds;
  // Playing a file that has ended would start it again.
  if (video.ended && ahead <= IN_STEP_SECONDS) return;
  if (Math.abs(ahead) > (isRunning ? JUMP_SECONDS : IN_STEP_SECONDS)) video.currentTime = seconds;
  else video.playbackRate = Math.abs(ahead) > IN_STEP_SECONDS ? 1 - ahead / 2 : 1;
  if (!isRunning) video.pause();
  // A pause may overtake it, and the next tick tries again anyway.
  else if (video.paused) video.play().catch(() => undefined);
}

/** Fetched whole: a recorder's file has no index, so it can be sought in only once it is all here. */
function useWholeFile(url: string, onFailure: () => void): string | undefined {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    let made: string | undefined;
    let isWanted = true;
    fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => (response.ok ? response.blob() : Promise.reject(response.status)))
      .then((content) => {
        if (isWanted) made = URL.createObjectURL(content);
        setAddress(made);
      })
      .catch(() => isWanted && onFailure());
    return () => {
      isWanted = false;
      if (made) URL.revokeObjectURL(made);
    };
  }, [url]);
  return address;
}

interface Props {
  player: Player;
  segment: Segment;
  isSeen: boolean;
  isHeard: boolean;
}

/** One segment. While it is neither seen nor heard, it only loads. */
export function Clip({ player, segment: { file, from }, isSeen, isHeard }: Props) {
  const video = useRef<HTMLVideoElement>(null);
  const [isReady, setReady] = useState(false);
  const fail = () => player.shorten(file.id, 0);
  const address = useWholeFile(file.url, fail);
  const isDue = isSeen || isHeard;

  useEffect(() => {
    const element = video.current;
    if (!isDue || !element) return element?.pause();
    if (!isReady) return player.hold();
    const follow = () =>
      keepInStep(element, Math.max(0, player.position.value - from) / 1000, player.isRunning);
    element.onseeked = follow;
    const stop = effect(follow);
    return () => {
      element.onseeked = null;
      stop();
    };
  }, [isDue, isReady]);

  function noteLength(): void {
    const length = (video.current?.currentTime ?? 0) * 1000;
    if (file.milliseconds - length > CUT_SHORT_MS) player.shorten(file.id, length);
  }

  return (
    <>
      <video
        ref={video}
        src={address}
        preload="auto"
        playsInline
        muted={!isHeard}
        hidden={!isSeen || !isReady}
        onLoadedData={() => setReady(true)}
        onEnded={noteLength}
        onError={fail}
      />
      {isSeen && !isReady && <p>{t("loading")}</p>}
    </>
  );
}
