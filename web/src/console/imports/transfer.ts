/** Sends a file in parts. It goes on while the user looks at other pages of the console. */

import { signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { atImport, type Import } from "./model";
import { t } from "./text";

// A part is 2 MB, which takes minutes on a poor mobile link.
const PART_PATIENCE_MS = 300_000;
const RETRY_AFTER_MS = [1000, 2000, 4000, 8000];

export interface Transfer {
  file: File;
  partsSent: number;
  isRetrying?: boolean;
  /** Why it has stopped. */
  problem?: Problem;
}

export const transfers = signal<Record<string, Transfer | undefined>>({});

function note(id: string, transfer?: Transfer): void {
  transfers.value = { ...transfers.value, [id]: transfer };
}

export const forgetTransfer = (id: string) => note(id);

async function sendPart(upload: Import, file: File, number: number): Promise<void> {
  const part = file.slice((number - 1) * upload.part_bytes, number * upload.part_bytes);
  // Read beforehand, or a file that has since been saved again would pass for a network fault.
  const body = await part.arrayBuffer().catch(() => {
    throw new Problem(422, "unreadable", t("file.unreadable"));
  });
  await unwrap(
    api.PUT("/v1/imports/{import_id}/parts/{number}", {
      params: { path: { import_id: upload.id, number: String(number) } },
      headers: { "Content-Type": "application/octet-stream" },
      body,
      bodySerializer: () => body,
      fetch: (request) => fetch(request, { signal: AbortSignal.timeout(PART_PATIENCE_MS) }),
    }),
  );
}

export async function askForPreview(id: string, body: Partial<Import["choices"]> = {}) {
  return unwrap(api.POST("/v1/imports/{import_id}/preview", { ...atImport(id), body }));
}

/** Starts after `partsSent`, and ends early if the transfer is forgotten meanwhile. */
export async function send(upload: Import, file: File, partsSent = 0): Promise<void> {
  let [sent, failures] = [partsSent, 0];
  note(upload.id, { file, partsSent });
  while (sent < upload.part_count && transfers.peek()[upload.id]) {
    let problem: Problem | undefined;
    try {
      await sendPart(upload, file, sent + 1);
      [sent, failures] = [sent + 1, 0];
    } catch (error) {
      problem = Problem.from(error);
    }
    if (!transfers.peek()[upload.id]) return;
    const pause = problem?.isWorthRetrying ? RETRY_AFTER_MS[failures++] : undefined;
    if (problem && !pause) return note(upload.id, { file, partsSent: sent, problem });
    note(upload.id, { file, partsSent: sent, isRetrying: !!pause });
    if (pause) await new Promise((resume) => setTimeout(resume, pause));
  }
}
