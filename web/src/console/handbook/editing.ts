/** The chief's work. It outlasts the page, so that a look at the desk loses none of it. */

import { computed, effect, signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { isSame } from "@shared/forms/merge";
import { guardUnsaved } from "@shared/forms/unsaved";
import { changed } from "@shared/live/changes";
import { knownMe } from "@shared/session";
import { bodyOf, type Draft, draftOf, mergeDrafts, type Saved, withoutLooseEnds } from "./model";

interface Work {
  revision: number;
  /** As it was saved at that revision. */
  base: Draft;
  draft: Draft;
}

type Outcome =
  | { is: "sending" | "saved" }
  | { is: "refused"; problem: Problem }
  | { is: "merged"; clashes: string[][] };

export const work = signal<Work | undefined>(undefined);
export const outcome = signal<Outcome | undefined>(undefined);
export const chosenCode = signal<string | undefined>(undefined);

export const isUnsaved = computed(() => !!work.value && !isSame(work.value.base, work.value.draft));

effect(() => (isUnsaved.value ? guardUnsaved() : undefined));

const memberId = computed(() => knownMe.value?.member.id);
memberId.subscribe(() => {
  work.value = outcome.value = undefined;
});

export const fetchHandbook = () => unwrap(api.GET("/v1/handbook"));

/** Unsaved work is left alone. It is joined with the other's when it is saved. */
export function follow(saved: Saved): void {
  const known = work.peek();
  if (known && (isUnsaved.peek() || saved.revision <= known.revision)) return;
  const base = known ? draftOf(saved, known.base) : draftOf(saved);
  work.value = { revision: saved.revision, base, draft: base };
}

const countRows = ({ codes, tones, questions }: Draft) =>
  [
    ...tones,
    ...codes.flatMap(({ run_card }) => [0, ...run_card.flatMap(({ needs }) => [0, ...needs])]),
    ...questions.flatMap(({ options }) => [0, ...options]),
  ].length;

const orderOf = ({ codes, questions }: Draft) => [...codes, ...questions].map(({ key }) => key);

export function edit(draft: Draft): void {
  if (!work.value) return;
  const before = work.value.draft;
  // The server's errors name rows by their position.
  const hasMoved = countRows(draft) < countRows(before) || !isSame(orderOf(draft), orderOf(before));
  if (outcome.value?.is === "saved" || (outcome.value?.is === "refused" && hasMoved))
    outcome.value = undefined;
  work.value = { ...work.value, draft: withoutLooseEnds(draft) };
}

export function discard(): void {
  if (work.value) work.value = { ...work.value, draft: work.value.base };
  outcome.value = undefined;
  changed("handbook");
}

export async function save(): Promise<void> {
  if (!work.value || outcome.value?.is === "sending") return;
  outcome.value = { is: "sending" };
  try {
    outcome.value = await send(work.value);
  } catch (error) {
    outcome.value = { is: "refused", problem: Problem.from(error) };
  }
}

async function send({ revision, base, draft: sent }: Work): Promise<Outcome> {
  try {
    const saved = await unwrap(api.PUT("/v1/handbook", { body: bodyOf(sent, revision) }));
    // Joined, since the typing may have gone on meanwhile.
    rebase(sent, saved);
    return { is: "saved" };
  } catch (error) {
    if (!(error instanceof Problem && error.code === "edited_meanwhile")) throw error;
    const clashes = rebase(base, await fetchHandbook());
    // With nothing left to save, it was this very save, whose answer had been lost.
    return isUnsaved.value ? { is: "merged", clashes } : { is: "saved" };
  }
}

function rebase(start: Draft, latest: Saved): string[][] {
  if (!work.value) return [];
  const base = draftOf(latest, start, work.value.draft);
  const { merged, clashes } = mergeDrafts(start, work.value.draft, base);
  work.value = { revision: latest.revision, base, draft: merged };
  return clashes;
}
