import { useEffect, useState } from "preact/hooks";
import type { TelegramLink } from "./Offer";

const LIFETIME_MS = 15 * 60_000;

/** A link that is shown until it expires, or until its use changes `standing`. */
export function useOffer(standing: unknown) {
  const [link, setLink] = useState<TelegramLink>();
  useEffect(() => setLink(undefined), [standing]);
  useEffect(() => {
    if (!link) return;
    const timer = setTimeout(() => setLink(undefined), LIFETIME_MS);
    return () => clearTimeout(timer);
  }, [link]);
  return [link, setLink] as const;
}
