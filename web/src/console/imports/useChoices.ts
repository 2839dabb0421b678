import { Problem } from "@shared/api/problem";
import { useEffect, useState } from "preact/hooks";
import type { Choices, Import } from "./model";
import { askForPreview } from "./transfer";

// Arrow keys pass through a select's options one by one, and each would read the whole file.
const SETTLING_MS = 350;

/** Each change has the file read again. One made during a reading waits for its end. */
export function useChoices(upload: Import, show: (upload: Import) => void) {
  const [wished, setWished] = useState<Choices>();
  const [problem, setProblem] = useState<Problem>();
  const isReading = upload.state === "reading";

  useEffect(() => {
    if (!wished || isReading) return;
    const timer = setTimeout(async () => {
      setProblem(undefined);
      try {
        show(await askForPreview(upload.id, wished));
        setWished((latest) => (latest === wished ? undefined : latest));
      } catch (error) {
        setProblem(Problem.from(error));
      }
    }, SETTLING_MS);
    return () => clearTimeout(timer);
  }, [wished, isReading]);

  return {
    choices: wished ?? upload.choices,
    choose: (change: Partial<Choices>) =>
      setWished((latest) => ({ ...(latest ?? upload.choices), ...change })),
    /** The preview on the screen is not yet that of the choices on the screen. */
    isStale: isReading || !!wished,
    problem,
  };
}
