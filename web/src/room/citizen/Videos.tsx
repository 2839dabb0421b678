import { useEffect, useRef } from "preact/hooks";
import type { Room } from "../engine";
import { inSight, isSending } from "../parts/media";
import { Video } from "../parts/Video";
import type { Words } from "../parts/words";
import { t } from "./text";

export function Videos({ room, words }: { room: Room; words: Words }) {
  const [seen, isSeen] = [inSight(room), isSending(room, "video")];
  const frame = useRef<HTMLDivElement>(null);
  // Someone who wrote while they waited is further down, and would miss the interpreter's coming.
  useEffect(() => {
    if (seen.length) frame.current?.scrollIntoView({ block: "nearest" });
  }, [seen[0]?.who.id]);
  if (!seen.length && !isSeen) return null;
  return (
    <div ref={frame} class="videos">
      {seen.map(({ who, stream }, index) => (
        <Video key={who.id} stream={stream} look={index ? "" : "large"}>
          {words.nameOf(who.id)}
        </Video>
      ))}
      {isSeen && (
        <Video stream={room.localStream.value} look={room.isRearCamera.value ? "" : "mirrored"}>
          {t("citizen")}
        </Video>
      )}
    </div>
  );
}
