import { api, unwrap } from "@shared/api/client";
import type { Listing } from "@shared/api/types";
import { useResource } from "@shared/live/resource";
import { useEffect, useRef } from "preact/hooks";
import { atImport, type Finding, type Import } from "./model";

const POLL_MS = 600;
const FINDINGS_PER_PAGE = 25;

export interface Report {
  upload: Import;
  firstFindings: Listing<Finding>;
}

export interface Followed extends Report {
  /** While the file is read again: the preview before, which keeps the controls on the screen. */
  earlier?: Report;
}

export const isAtWork = ({ state }: Import) => state === "reading" || state === "applying";

export function fetchFindings(id: string, cursor?: string) {
  const params = { ...atImport(id).params, query: { cursor, limit: FINDINGS_PER_PAGE } };
  return unwrap(api.GET("/v1/imports/{import_id}/findings", { params }));
}

/** The import, polled while the server is at work on it. */
export function useImport(id: string) {
  const lastPreview = useRef<Report | undefined>(undefined);
  const resource = useResource<Followed>(async () => {
    const upload = await unwrap(api.GET("/v1/imports/{import_id}", atImport(id)));
    const hasFindings = upload.finding_count > 0 && !isAtWork(upload);
    const firstFindings = hasFindings ? await fetchFindings(id) : { items: [], next_cursor: null };
    if (upload.state === "reading") return { upload, firstFindings, earlier: lastPreview.current };
    if (upload.state !== "uploading") lastPreview.current = { upload, firstFindings };
    return { upload, firstFindings };
  }, []);

  const followed = resource.data.value;
  useEffect(() => {
    if (!followed || !isAtWork(followed.upload)) return;
    const timer = setTimeout(() => resource.refresh(), POLL_MS);
    return () => clearTimeout(timer);
  }, [followed]);

  /** Shows what a write answered, without waiting for the next poll. */
  const show = (upload: Import) =>
    resource.amend((known) => ({ ...known, upload, earlier: lastPreview.current }));
  return { resource, show };
}
