import { api, unwrap } from "@shared/api/client";
import type { HistoryEntry } from "@shared/api/types";
import { exactTime } from "@shared/text/time";
import { Paged } from "@shared/ui/Paged";
import { t } from "../text";
import { Opener } from "../ui/Opener";
import { sentence } from "./sentence";

export function entryList(entries: HistoryEntry[]) {
  return (
    <ol class="history">
      {entries.map((entry, position) => (
        <li key={entries.length - position}>
          <time class="muted" dateTime={entry.at}>
            {exactTime(entry.at)}
          </time>
          <span>{sentence(entry)}</span>
        </li>
      ))}
    </ol>
  );
}

export function CalloutHistory({ id }: { id: string }) {
  const fetchPage = (cursor?: string) =>
    unwrap(
      api.GET("/v1/callouts/{callout_id}/history", {
        params: { path: { callout_id: id }, query: { cursor, limit: 50 } },
      }),
    );
  return (
    <Paged fetchPage={fetchPage} subjects={["callout"]} empty={t("history.none")}>
      {entryList}
    </Paged>
  );
}

/** For a member, station, unit or source. */
export function HistoryButton({ id, name }: { id: string; name: string }) {
  const fetchPage = (cursor?: string) =>
    unwrap(
      api.GET("/v1/history/{subject_id}", {
        params: { path: { subject_id: id }, query: { cursor } },
      }),
    );
  return (
    <Opener label={t("history")} about={name}>
      {() => (
        <Paged fetchPage={fetchPage} subjects={["roster"]} empty={t("history.none")}>
          {entryList}
        </Paged>
      )}
    </Opener>
  );
}
