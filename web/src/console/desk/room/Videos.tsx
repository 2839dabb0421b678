import { useState } from "preact/hooks";
import type { Room } from "../../../room/engine";
import { inSight, isSending } from "../../../room/parts/media";
import { Video } from "../../../room/parts/Video";
import { joined } from "../words";
import { nameIn } from "./names";
import { t } from "./text";

export function Videos({ room }: { room: Room }) {
  const state = room.state.value;
  const seen = inSight(room);
  const [chosenId, choose] = useState<string | null>();
  // An interpreter has to read the caller's hands.
  const isInterpreter = state?.participants.some(
    ({ id, seat }) => id === state.me && seat === "interpreter",
  );
  const callerId = seen.find(({ who }) => who.seat === "citizen")?.who.id;
  const largeId = chosenId === undefined && isInterpreter ? callerId : chosenId;
  const isSeen = state?.links.some(({ sends }) => sends.includes("video"));
  return (
    <div class="room-videos">
      {seen.map(({ who: { id }, stream }) => (
        <Video key={id} stream={stream} look={id === largeId ? "large" : ""}>
          {nameIn(room, id)}
          <button
            type="button"
            class="small"
            aria-pressed={id === largeId}
            aria-label={`${t("video.enlarge")}: ${nameIn(room, id)}`}
            onClick={() => choose(id === largeId ? null : id)}
          >
            {t("video.enlarge")}
          </button>
        </Video>
      ))}
      {isSending(room, "video") && (
        <Video stream={room.localStream.value} look="mirrored">
          {joined([t("seat.me"), isSeen ? "" : t("video.unseen")])}
        </Video>
      )}
    </div>
  );
}
