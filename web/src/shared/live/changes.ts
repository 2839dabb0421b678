/** Carries word of a change, from the socket or from this page, to whatever shows that subject. */

export type Subject =
  | "callout"
  | "roster"
  | "messages"
  | "demands"
  | "demand"
  | "roll_call"
  | "channel"
  | "positions"
  | "incidents"
  | "units"
  | "handbook";

/** With no subject, anything may have changed. `id` narrows a subject to one of its kind. */
type Listener = (subject?: Subject, id?: string) => void;

const listeners = new Set<Listener>();

export function onChange(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function changed(subject?: Subject, id?: string): void {
  for (const listener of listeners) listener(subject, id);
}

/** One function that stops several watchers. */
export function together(...stops: (() => void)[]): () => void {
  return () => {
    for (const stop of stops) stop();
  };
}
