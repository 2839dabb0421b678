/** Messages on their way. Each keeps its id, so that the server stores it once however often sent. */

import { computed, signal } from "@preact/signals";
import { newClientId } from "../../room/engine/upload";
import { api, unwrap } from "../api/client";
import { Problem } from "../api/problem";
import { changed, onChange } from "../live/changes";
import { knownMe, me } from "../session";
import { explain } from "../text";
import { upload } from "./attachments";
import { atIncident, type ChannelMessage, type Content, type Named } from "./model";
import { Shelf } from "./shelf";

const RETRY_MS = 3000;

export interface Draft extends Content {
  id: string;
  authorId: string;
  incidentId: string;
  writtenAt: string;
  to?: Named;
  /** Why the server will not have it. It stays until its writer has dealt with it. */
  refusal?: string;
  /** The device's storage is full or forbidden, so it lasts only as long as this page. */
  isUnsaved?: boolean;
}

const shelf = new Shelf<Draft>("outbox");
const drafts = signal<Draft[]>([]);
const sendingLanes = new Set<boolean>();
/** What goes out at the first try takes the server's time, since a phone's clock may be wrong. */
const promptIds = new Set<string>();
let retryTimer: number | undefined;

/** Nothing goes out in the name of whoever signs in next. Oldest first. */
export const unsent = computed(() =>
  drafts.value
    .filter(({ authorId }) => authorId === knownMe.value?.member.id)
    .sort((a, b) => a.writtenAt.localeCompare(b.writtenAt)),
);

/** The latest that the server has taken, for a channel to show before it is fetched again. */
export const delivered = signal<{ incidentId: string; message: ChannelMessage } | undefined>(
  undefined,
);

const without = (id: string) => drafts.peek().filter((each) => each.id !== id);

async function keep(draft: Draft): Promise<void> {
  const isUnsaved = await shelf.put(draft).then(
    () => false,
    () => true,
  );
  drafts.value = [...without(draft.id), { ...draft, isUnsaved }];
}

export async function discard(id: string): Promise<void> {
  drafts.value = without(id);
  // At worst it is sent again after a reload, which stores nothing new.
  await shelf.remove(id).catch(() => undefined);
}

export function write(incidentId: string, content: Content, to?: Named): Promise<void> {
  const [id, writtenAt] = [newClientId(), new Date().toISOString()];
  promptIds.add(id);
  return post({
    ...content,
    id,
    authorId: me().member.id,
    incidentId,
    writtenAt,
    to,
  });
}

export async function post(draft: Draft): Promise<void> {
  await keep({ ...draft, refusal: undefined });
  sendAll();
}

export function watchOutbox(): () => void {
  shelf.all().then(
    (kept) => {
      drafts.value = [
        ...new Map([...kept, ...drafts.peek()].map((each) => [each.id, each])).values(),
      ];
      sendAll();
    },
    // Then nothing could be kept either, and each draft says so.
    () => undefined,
  );
  return onChange((subject) => subject || sendAll());
}

/** Words have a lane of their own, so that a photo on a weak signal holds none of them up. */
function sendAll(): void {
  for (const hasFile of [false, true]) void sendLane(hasFile);
}

async function sendLane(hasFile: boolean): Promise<void> {
  if (sendingLanes.has(hasFile)) return;
  sendingLanes.add(hasFile);
  const next = () => unsent.peek().find((each) => !each.refusal && !!each.attached === hasFile);
  for (let draft = next(); draft; draft = next()) {
    try {
      await send(draft);
    } catch (error) {
      const problem = Problem.from(error);
      promptIds.clear();
      // After a 401 it waits for its writer to sign in again.
      if (problem.isWorthRetrying || problem.status === 401) {
        clearTimeout(retryTimer);
        retryTimer = setTimeout(sendAll, RETRY_MS);
        break;
      }
      await keep({ ...draft, refusal: explain(problem) || problem.code });
    }
  }
  sendingLanes.delete(hasFile);
}

async function send({ id, authorId, incidentId, text, phrase, attached, to, writtenAt }: Draft) {
  const file = attached && { [`${attached.kind}_id`]: await upload(incidentId, id, attached) };
  if (authorId !== knownMe.peek()?.member.id) return;
  const written_at = promptIds.delete(id) ? undefined : writtenAt;
  const body = { id, text, phrase, ...file, to_id: to?.id, written_at };
  const message = await unwrap(
    api.POST("/v1/incidents/{incident_id}/channel", { ...atIncident(incidentId), body }),
  );
  delivered.value = { incidentId, message };
  await discard(id);
  changed("channel", incidentId);
}
