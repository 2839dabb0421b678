const FIRST_RETRY_MS = 400;
const LONGEST_RETRY_MS = 8000;

export const pause = (milliseconds: number) =>
  new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** The jitter spreads people out after a restart of the server. */
export const backOff = (failures: number) =>
  Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS) * (0.5 + Math.random() / 2);
