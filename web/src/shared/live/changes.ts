/** Carries word of a change, from the socket or from this page, to whatever shows that subject. */

export type Subject = "callout" | "roster" | "messages";

/** With no subject, anything may have changed. */
type Listener = (subject?: Subject) => void;

const listeners = new Set<Listener>();

export function onChange(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function changed(subject?: Subject): void {
  for (const listener of listeners) listener(subject);
}
