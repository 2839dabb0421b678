import { batch, signal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { Problem } from "../api/problem";
import { onChange, type Subject } from "./changes";

const RETRY_MS = 3000;

export interface Hearing {
  /** Word of a change to anything else with an id is ignored. */
  id?: string;
  /** The least time between two requests, for a subject that changes many times a second. */
  restMs?: number;
  /** Fetched once, and again only by `refresh`: for what the server logs each time. */
  isOnRequestOnly?: boolean;
}

/**
 * Something fetched and kept current. One request runs at a time, so an older response cannot
 * overwrite a newer one, and a burst of announcements costs one more request.
 */
export class Resource<T> {
  readonly data = signal<T | undefined>(undefined);
  /** Set while the latest fetch has failed. `data` then keeps what was last known. */
  readonly problem = signal<Problem | undefined>(undefined);
  private watchers = 0;
  private isFetching = false;
  private isOutdated = false;
  private generation = 0;
  private retryTimer?: number;

  constructor(
    private readonly fetch: () => Promise<T>,
    private readonly subjects: Subject[],
    private readonly hearing: Hearing = {},
  ) {}

  /** Keeps it current until the returned function is called, which also forgets the data. */
  watch(): () => void {
    const stopListening = onChange((subject, id) => {
      if (this.hearing.isOnRequestOnly) return;
      if (id && this.hearing.id && id !== this.hearing.id) return;
      if (!subject || this.subjects.includes(subject)) void this.refresh();
    });
    this.watchers += 1;
    void this.refresh();
    return () => {
      stopListening();
      // A view's successor may start watching before the view itself has been cleaned up.
      this.watchers -= 1;
      if (this.watchers > 0) return;
      clearTimeout(this.retryTimer);
      this.generation += 1;
      this.data.value = this.problem.value = undefined;
    };
  }

  async refresh(): Promise<void> {
    this.isOutdated = true;
    if (this.isFetching) return;
    this.isFetching = true;
    try {
      while (this.isOutdated && this.watchers > 0) {
        this.isOutdated = false;
        await this.fetchOnce();
        if (this.hearing.restMs) await new Promise((done) => setTimeout(done, this.hearing.restMs));
      }
    } finally {
      this.isFetching = false;
    }
  }

  /** Shows the result of a write at once. A response already on its way may predate it. */
  amend(change: (data: T) => T): void {
    const data = this.data.peek();
    this.generation += 1;
    if (data !== undefined) this.data.value = change(data);
    void this.refresh();
  }

  private async fetchOnce(): Promise<void> {
    const generation = this.generation;
    clearTimeout(this.retryTimer);
    try {
      const data = await this.fetch();
      if (generation !== this.generation) return;
      batch(() => {
        this.data.value = data;
        this.problem.value = undefined;
      });
    } catch (error) {
      if (generation !== this.generation) return;
      const problem = Problem.from(error);
      this.problem.value = problem;
      if (!problem.isWorthRetrying || this.hearing.isOnRequestOnly) return;
      this.retryTimer = setTimeout(() => this.refresh(), RETRY_MS);
    }
  }
}

/** A resource that lives as long as the component, and starts afresh when `key` changes. */
export function useResource<T>(
  fetch: () => Promise<T>,
  subjects: Subject[],
  key = "",
  hearing?: Hearing,
): Resource<T> {
  const resource = useMemo(() => new Resource(fetch, subjects, hearing), [key]);
  useEffect(() => resource.watch(), [resource]);
  return resource;
}
