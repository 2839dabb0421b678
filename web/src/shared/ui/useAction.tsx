import { useState } from "preact/hooks";
import { Problem } from "../api/problem";
import { changed, type Subject } from "../live/changes";
import { explain } from "../text";
import { Notice } from "./Notice";

/** For a button that writes: `run` the call, and put `failure` where it will be seen. */
export function useAction(subject?: Subject) {
  const [problem, setProblem] = useState<Problem>();

  async function run(action: () => Promise<unknown>): Promise<void> {
    setProblem(undefined);
    try {
      await action();
    } catch (error) {
      setProblem(Problem.from(error));
    }
    // Also after a failure: the write may have landed, with only its response lost.
    changed(subject);
  }

  return { run, failure: problem && <Notice tone="danger">{explain(problem)}</Notice> };
}
