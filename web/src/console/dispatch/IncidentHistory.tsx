import { api, unwrap } from "@shared/api/client";
import { exactTime } from "@shared/text/time";
import { Paged } from "@shared/ui/Paged";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { sentence } from "../history/sentence";
import { atIncident, type Entry, newKey } from "./model";
import type { Sheet } from "./sheet";
import { t } from "./text";

const REST_MS = 1000;

/** One for each person and channel. Real failures stay in sight. */
const isProviderLine = ({ what, facts }: Entry) =>
  what === "sent" ||
  what === "received" ||
  (what === "not_sent" && ["no_address", "not_set_up"].includes(facts.failure ?? ""));

export function IncidentHistory({ sheet, id }: { sheet: Sheet; id: string }) {
  const [showsAll, setShowsAll] = useState(false);
  const { run, failure } = useAction("incidents");
  const path = "/v1/incidents/{incident_id}/history";
  const fetchPage = (cursor?: string) =>
    unwrap(api.GET(path, { params: { ...atIncident(id), query: { cursor, limit: 100 } } }));

  async function write() {
    const { entry } = sheet.jottings.value;
    if (!entry?.text.trim()) return;
    const params = { ...atIncident(id), header: { "Idempotency-Key": entry.key } };
    await unwrap(api.POST(path, { params, body: { text: entry.text } }));
    if (sheet.jottings.value.entry === entry) sheet.jot({ entry: undefined });
  }

  return (
    <section class="card stack tight" aria-label={t("history")}>
      <div class="spread">
        <h3>{t("history")}</h3>
        <label class="choice">
          <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
          {t("history.deliveries")}
        </label>
      </div>
      <form
        class="log-entry"
        onSubmit={(event) => {
          event.preventDefault();
          void run(write);
        }}
      >
        <input
          type="text"
          aria-label={t("history.entry")}
          placeholder={t("history.entry")}
          maxLength={2000}
          value={sheet.jottings.value.entry?.text ?? ""}
          onInput={(event) =>
            sheet.jot({ entry: { key: newKey(), text: event.currentTarget.value } })
          }
        />
        <button type="submit">{t("history.write")}</button>
      </form>
      {failure}
      <Paged
        fetchPage={fetchPage}
        subjects={["incidents", "callout"]}
        restMs={REST_MS}
        empty={t("history.none")}
      >
        {(entries) => (
          <ol class="history">
            {entries.map(
              (entry, position) =>
                (showsAll || !isProviderLine(entry)) && (
                  <li key={entries.length - position} class={entry.what}>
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
        )}
      </Paged>
    </section>
  );
}
