import { useEffect, useRef, useState } from "preact/hooks";
import { Problem } from "../api/problem";
import type { Position } from "../api/types";
import { type Found, searchPlaces } from "./places";

const TYPING_MS = 120;
// An outside geocoder is slower and may charge for each call, so it waits for a longer pause.
const OUTSIDE_MS = 500;

export interface Answer {
  text: string;
  places: Found[];
  problem?: Problem;
}

interface Asking {
  text: string;
  timer?: number;
  /** The step that the timer is waiting to take. */
  next?: () => void;
  first?: Found;
  isOver?: boolean;
  onFirst?: (found: Found) => void;
}

/** The places for the latest text. An answer to any earlier one is dropped. */
export function usePlaces(near: Position | null | undefined) {
  const [answer, setAnswer] = useState<Answer>();
  const current = useRef<Asking | undefined>(undefined);

  function forget() {
    clearTimeout(current.current?.timer);
    current.current = undefined;
  }
  useEffect(() => forget, []);

  function after(asking: Asking, ms: number, offlineOnly: boolean) {
    asking.next = () => {
      clearTimeout(asking.timer);
      asking.next = undefined;
      void fetchFor(asking, offlineOnly);
    };
    asking.timer = setTimeout(asking.next, asking.onFirst ? 0 : ms);
  }

  async function fetchFor(asking: Asking, offlineOnly: boolean) {
    const { text } = asking;
    const result: Answer = await searchPlaces(text, near, offlineOnly).then(
      (places) => ({ text, places }),
      (error) => ({ text, places: [], problem: Problem.from(error) }),
    );
    if (current.current !== asking || (result.problem && asking.first)) return;
    asking.first = result.places[0];
    if (asking.first && asking.onFirst) return asking.onFirst(asking.first);
    setAnswer(result);
    asking.isOver = !offlineOnly || !!result.problem || result.places.some((p) => p.is_exact);
    if (!asking.isOver) after(asking, OUTSIDE_MS, false);
  }

  function ask(text: string): Asking {
    forget();
    const asking: Asking = { text };
    current.current = asking;
    after(asking, TYPING_MS, true);
    return asking;
  }

  /** Calls back with the first place for this very text, now or when it comes. */
  function takeFirst(text: string, onFirst: (found: Found) => void) {
    const last = current.current;
    if (last?.text === text && last.first) return onFirst(last.first);
    const asking = last?.text === text && !last.isOver ? last : ask(text);
    asking.onFirst = onFirst;
    asking.next?.();
  }

  function stop() {
    forget();
    setAnswer(undefined);
  }

  return { answer, ask, takeFirst, stop, askedText: () => current.current?.text };
}
