import { Problem } from "@shared/api/problem";
import { useRef, useState } from "preact/hooks";
import { type Key, t } from "../text";

// The server's own words are English, and are not easy to read.
const CAUSES: Record<number, Key> = {
  0: "error.offline",
  401: "error.password",
  403: "error.password",
  404: "error.signedOut",
  409: "error.taken",
  422: "error.invalid",
  429: "error.tooMany",
};

/** Runs one thing at a time, and says in `result` how it went. */
export function useAction() {
  const isBusy = useRef(false);
  const [said, say] = useState<{ key: Key; isProblem?: boolean } | null>(null);

  async function run(action: () => unknown, done?: Key): Promise<void> {
    if (isBusy.current) return;
    isBusy.current = true;
    say({ key: "loading" });
    try {
      await action();
      say(done ? { key: done } : null);
    } catch (error) {
      say({ key: CAUSES[Problem.from(error).status] ?? "error", isProblem: true });
    }
    isBusy.current = false;
  }

  const result = (
    <p role="status" class={said ? (said.isProblem ? "problem" : "card") : "unseen"}>
      {said && t(said.key)}
    </p>
  );
  return { run, result, clear: () => say(null) };
}
