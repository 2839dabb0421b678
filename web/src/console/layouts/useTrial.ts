import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Trial, TrialIn } from "@shared/api/types";
import { useEffect, useState } from "preact/hooks";

const PAUSE_MS = 250;
const RETRY_MS = 3000;

export interface Outcome {
  /** When the draft is refused, this is the automatic reading, which has no definition. */
  trial?: Trial;
  problem?: Problem;
  /** True while `trial` and `problem` still answer an earlier question. */
  isPending: boolean;
}

const read = (body: TrialIn) => unwrap(api.POST("/v1/readings", { body }));

async function ask(body: TrialIn): Promise<Omit<Outcome, "isPending">> {
  try {
    return { trial: await read(body) };
  } catch (error) {
    const problem = Problem.from(error);
    if (problem.status !== 422) return { problem };
    const sample = { ...body.sample, marks: [] };
    const automatic = read({ sample, layout: "auto", source_id: body.source_id });
    return { problem, trial: await automatic.catch(() => undefined) };
  }
}

/** Asks after a pause in the typing, and drops an answer that a later question has overtaken. */
export function useTrial(body?: TrialIn): Outcome {
  const question = JSON.stringify(body);
  const [answer, setAnswer] = useState<Omit<Outcome, "isPending"> & { question?: string }>({});
  useEffect(() => {
    if (!body) return setAnswer({});
    let isWanted = true;
    let timer = setTimeout(async function attempt() {
      const found = await ask(body);
      if (!isWanted) return;
      setAnswer({ ...found, question });
      if (found.problem?.isWorthRetrying) timer = setTimeout(attempt, RETRY_MS);
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [question]);
  return body ? { ...answer, isPending: answer.question !== question } : { isPending: false };
}
