import { api, unwrap } from "@shared/api/client";
import type { HistoryEntry } from "@shared/api/types";
import { exactTime } from "@shared/text/time";
import { Paged } from "@shared/ui/Paged";
import { sentence } from "../history/sentence";
import { Opener } from "../ui/Opener";
import { t } from "./text";

const fetchPage = (cursor?: string) =>
  unwrap(api.GET("/v1/recording-accesses", { params: { query: { cursor } } }));

function lines(entries: HistoryEntry[]) {
  return (
    <ol class="history">
      {entries.map((entry, position) => (
        <li key={entries.length - position}>
          <time class="muted" dateTime={entry.at}>
            {exactTime(entry.at)}
          </time>
          <span>
            {sentence(entry)}{" "}
            {entry.facts.demand_id && (
              <a href={`#/demands/${entry.facts.demand_id}`}>{t("toDemand")}</a>
            )}
          </span>
        </li>
      ))}
    </ol>
  );
}

export function AccessLog() {
  return (
    <Opener label={t("accessLog")}>
      {() => (
        <Paged fetchPage={fetchPage} subjects={[]} empty={t("accessLog.none")}>
          {lines}
        </Paged>
      )}
    </Opener>
  );
}
