/** Files go straight to storage, by a signed address. */

import { Problem } from "@shared/api/problem";
import type { Schemas } from "./model";

const PATIENCE_MS = 15_000;
const SLOWEST_BYTES_PER_MS = 8;
const ALREADY_THERE = 412;

export type UploadFacts = Omit<Schemas["UploadIn"], "content_type" | "size">;

/** For a page, an upload or a message, so that what is sent twice is stored once. */
export function newClientId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** `AbortSignal.timeout` is too new for many of the phones that this must work on. */
export function abortAfter(milliseconds: number): AbortSignal {
  const patience = new AbortController();
  setTimeout(() => patience.abort(), milliseconds);
  return patience.signal;
}

/** One try. Returns the upload's id, or throws a Problem. Try again with the same `facts.id`. */
export async function upload(
  file: Blob,
  facts: UploadFacts,
  begin: (body: Schemas["UploadIn"]) => Promise<Schemas["UploadOut"]>,
): Promise<string> {
  const type = file.type.replace(/\s*;.*/, "");
  const { upload_id, url } = await begin({ ...facts, content_type: type, size: file.size });
  if (url) await putSigned(url, file, type);
  return upload_id;
}

export async function putSigned(url: string, file: Blob, contentType: string): Promise<void> {
  const response = await fetch(url, {
    method: "PUT",
    body: file,
    headers: { "Content-Type": contentType, "If-None-Match": "*" },
    signal: abortAfter(PATIENCE_MS + file.size / SLOWEST_BYTES_PER_MS),
  }).catch(() => {
    throw new Problem(0, "offline");
  });
  // Whatever storage has against it, such as an address that has run out, a new address may mend.
  if (!response.ok && response.status !== ALREADY_THERE) throw new Problem(503, "unavailable");
}
