/** What the crew app and its worker say to each other. Types only: a worker can import no chunk. */

export type Choice = "accepted" | "declined";

/** The worker has no catalogue, and cannot read the page's storage. */
export interface Briefing {
  token: string;
  deviceName: string;
  answers: Record<"alarm" | "preAlert", Record<Choice, string>>;
  /** The last four have a place for `{answer}`. */
  texts: Record<"preAlert" | "asked" | "sending" | "sent" | "notSent" | "ended", string>;
}

export type ToWorker = { briefing: Briefing | null } | { answeredId: string };

/** A notification was tapped. `path` is the route that it stands for. */
export interface ToPage {
  path: string;
}
