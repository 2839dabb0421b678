import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Room } from "../engine";
import { othersIn } from "./media";

interface Props {
  room: Room;
  /** Shown while the browser waits for a tap before it plays. */
  children(allow: () => void): ComponentChildren;
}

/** Plays what the others say. */
export function Sounds({ room, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [isBlocked, setBlocked] = useState(false);
  const heard = othersIn(room).flatMap(({ id, is_muted }) => {
    const remote = room.remotes.value[id];
    return remote?.receives.includes("audio") && !is_muted ? [{ id, stream: remote.stream }] : [];
  });
  const play = () => {
    setBlocked(false);
    for (const audio of frame.current?.querySelectorAll("audio") ?? []) {
      audio.play().catch((error) => error.name === "NotAllowedError" && setBlocked(true));
    }
  };
  useEffect(play, [room.remotes.value, heard.map(({ id }) => id).join()]);
  return (
    <>
      <div ref={frame} hidden>
        {heard.map(({ id, stream }) => (
          <Sound key={id} stream={stream} />
        ))}
      </div>
      {isBlocked && children(play)}
    </>
  );
}

function Sound({ stream }: { stream: MediaStream }) {
  const attach = (audio: HTMLAudioElement | null) => {
    if (audio && audio.srcObject !== stream) audio.srcObject = stream;
  };
  // biome-ignore lint/a11y/useMediaCaption: live speech, with real-time text beside it
  return <audio ref={attach} />;
}
