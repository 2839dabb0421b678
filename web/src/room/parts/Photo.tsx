import { useEffect, useState } from "preact/hooks";
import type { Room } from "../engine";

const RETRY_MS = 2000;

/** The address is asked for until it comes: one's own photo is listed before the server has it. */
export function Photo({ room, uploadId, name }: { room: Room; uploadId: string; name: string }) {
  const [url, setUrl] = useState<string>();
  const [failures, setFailures] = useState(0);
  const [isLarge, setLarge] = useState(false);
  const fail = () => setFailures((count) => count + 1);
  useEffect(() => {
    const timer = setTimeout(
      () => room.photoUrl(uploadId).then(setUrl, fail),
      failures && RETRY_MS,
    );
    return () => clearTimeout(timer);
  }, [uploadId, failures]);
  if (!url) return <p class="room-photo">{name}…</p>;
  return (
    <button
      type="button"
      class="room-photo"
      aria-pressed={isLarge}
      onClick={() => setLarge(!isLarge)}
    >
      <img key={failures} src={url} alt={name} onError={fail} />
    </button>
  );
}
