import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { useResource } from "@shared/live/resource";
import { me } from "@shared/session";
import { dateAndTime, exactTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { sentence } from "../history/sentence";
import { Equipment, Facts, People, Section, Tasks, Timeline, Units } from "./sections";
import { t } from "./text";
import "./paper.css";

type Entry = components["schemas"]["IncidentEntryOut"];

const MOST_ENTRIES = 5000;
const REST_MS = 5000;

async function fetchAll(incident_id: string) {
  const path = { incident_id };
  const incident = await unwrap(api.GET("/v1/incidents/{incident_id}", { params: { path } }));
  const entries: Entry[] = [];
  let cursor: string | undefined;
  do {
    const params = { path, query: { cursor, limit: 100 } };
    const page = await unwrap(api.GET("/v1/incidents/{incident_id}/history", { params }));
    entries.push(...page.items);
    cursor = page.next_cursor ?? undefined;
  } while (cursor && entries.length < MOST_ENTRIES);
  return { incident, log: entries.reverse(), isCut: Boolean(cursor) };
}

/** One for each person and channel. Real failures stay. */
const isProviderLine = ({ what, facts }: Entry) =>
  what === "sent" ||
  what === "received" ||
  (what === "not_sent" && ["no_address", "not_set_up"].includes(facts.failure ?? ""));

export function IncidentReport({ id }: { id: string }) {
  const resource = useResource(() => fetchAll(id), ["incidents"], id, { id, restMs: REST_MS });
  const [showsAll, setShowsAll] = useState(false);
  const { name, time_zone } = me().organisation;
  return (
    <Loaded resource={resource}>
      {({ incident, log, isCut }) => (
        <>
          <div class="row">
            <button type="button" class="primary" onClick={() => print()}>
              {t("paper.print")}
            </button>
            <a class="button" href={`#/dispatch/${id}`}>
              {t("paper.back")}
            </a>
            <label class="choice">
              <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
              {t("paper.deliveries")}
            </label>
          </div>
          <article class="card report-paper">
            <header>
              <p class="spread muted">
                <span>
                  {name} · {t("paper")}
                </span>
                {dateAndTime(incident.received_at)}
              </p>
              <h2>{incident.facts.summary || t("callout.noSummary")}</h2>
            </header>
            {incident.merged_into_id ? (
              <Notice>
                {t("paper.merged")}
                <a href={`#/reports/${incident.merged_into_id}`}>{t("paper.itsReport")}</a>
              </Notice>
            ) : (
              !incident.ended_at && <Notice tone="warning">{t("paper.open")}</Notice>
            )}
            <Facts incident={incident} />
            <Timeline incident={incident} />
            <Units incident={incident} />
            <People incident={incident} />
            <Tasks incident={incident} />
            <Equipment incident={incident} />
            <Section title={t("paper.log")} isEmpty={log.length === 0}>
              {isCut && <Notice tone="warning">{t("paper.logCut", { count: log.length })}</Notice>}
              <ol class="history">
                {log.map(
                  (entry, position) =>
                    (showsAll || !isProviderLine(entry)) && (
                      <li key={position}>
                        <time class="muted" dateTime={entry.at}>
                          {exactTime(entry.at)}
                        </time>
                        <span>
                          {entry.of && <strong>{entry.of}: </strong>}
                          {sentence(entry)}
                        </span>
                      </li>
                    ),
                )}
              </ol>
            </Section>
            <p class="muted">{t("paper.zone", { zone: time_zone })}</p>
          </article>
        </>
      )}
    </Loaded>
  );
}
