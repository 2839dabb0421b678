import { useEffect, useState } from "preact/hooks";
import type { Participant, Room } from "../engine";
import { isSending, othersIn } from "./media";

// Every change of routing builds links anew, which is no failure.
const PATIENCE_MS = 8000;

/** Those with whom audio or video should have been flowing for a while, and is not. */
export function useUnreached(room: Room): Participant[] {
  const isOnAir = isSending(room, "audio") || isSending(room, "video");
  const waiting = othersIn(room).filter(
    (who) =>
      room.remotes.value[who.id]?.isConnected === false &&
      (isOnAir || !who.is_muted || !who.is_camera_off),
  );
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    setLate(false);
    const timer = setTimeout(() => setLate(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [waiting.map(({ id }) => id).join()]);
  return isLate ? waiting : [];
}
