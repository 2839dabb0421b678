import { useEffect, useRef } from "preact/hooks";
import type { Room } from "../engine";

const LULL_MS = 20_000;
const BUZZ_MS = 200;

/** Someone who cannot hear, and has looked away during a lull, feels that the centre writes again. */
export function useNudge(room: Room): void {
  const heardAt = useRef(performance.now());
  const me = room.state.value?.me;
  const theirs = room.transcript.value.shared.flatMap((item) =>
    me && item.kind === "text" && item.authorId !== me ? [item.text] : [],
  );
  useEffect(() => {
    if (performance.now() - heardAt.current > LULL_MS) navigator.vibrate?.(BUZZ_MS);
    heardAt.current = performance.now();
  }, [theirs.join("\n")]);
}
