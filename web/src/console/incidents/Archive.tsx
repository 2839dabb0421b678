import { api, unwrap } from "@shared/api/client";
import { onChange } from "@shared/live/changes";
import { useResource } from "@shared/live/resource";
import { coordinates } from "@shared/map/geometry";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Notice, Tag } from "@shared/ui/Notice";
import { useEffect } from "preact/hooks";
import { IncidentTag } from "../dispatch/parts";
import { Table } from "../ui/Table";
import { ArchiveFilters } from "./ArchiveFilters";
import { ArchiveMap } from "./ArchiveMap";
import { filters, isReversed, pageCount, searchOf } from "./filters";
import { deskPathOf, type IncidentBrief, type IncidentSearch } from "./model";
import { UnitStates } from "./parts";
import { t } from "./text";

const PAGE_SIZE = 50;
// The server reads a thousand incidents for a request, and may find none among them.
const MOST_REQUESTS_PER_PAGE = 5;
const TYPING_REST_MS = 300;
// During an alarm, news comes many times a second, and a search may read thousands of incidents.
const NEWS_REST_MS = 5000;

interface Findings {
  search: IncidentSearch;
  incidents: IncidentBrief[];
  hasOlder: boolean;
}

/** Always from the top, so that a new incident leaves neither a gap nor a double. */
async function find(): Promise<Findings> {
  const [search, pages] = [searchOf(filters.peek()), pageCount.peek()];
  const incidents: IncidentBrief[] = [];
  let cursor: string | null = null;
  for (let asked = 0; asked < pages * MOST_REQUESTS_PER_PAGE; asked += 1) {
    const limit = Math.min(pages * PAGE_SIZE - incidents.length, 200);
    const body: IncidentSearch = { ...search, cursor, limit };
    const page = await unwrap(api.POST("/v1/incident-searches", { body }));
    incidents.push(...page.items);
    cursor = page.next_cursor;
    if (!cursor || incidents.length >= pages * PAGE_SIZE) break;
  }
  return { search, incidents, hasOlder: cursor !== null };
}

function useFindings(wanted: string) {
  const findings = useResource(find, [], "", { restMs: TYPING_REST_MS });
  useEffect(() => void findings.refresh(), [wanted, pageCount.value]);
  useEffect(() => {
    let hasNews = false;
    const stopListening = onChange((subject) => {
      hasNews ||= subject === "incidents" || subject === "callout";
    });
    const timer = setInterval(() => {
      if (hasNews) void findings.refresh();
      hasNews = false;
    }, NEWS_REST_MS);
    return () => {
      stopListening();
      clearInterval(timer);
    };
  }, []);
  return findings;
}

export function Archive() {
  const given = filters.value;
  const wanted = JSON.stringify(searchOf(given));
  const findings = useFindings(wanted);
  return (
    <>
      <ArchiveFilters />
      {isReversed(given) && <Notice tone="warning">{t("archive.reversed")}</Notice>}
      {given.place.trim() && !given.near && <Notice>{t("archive.pickPlace")}</Notice>}
      <Loaded resource={findings}>
        {(found) => <Found {...found} isStale={JSON.stringify(found.search) !== wanted} />}
      </Loaded>
    </>
  );
}

function Found({ search, incidents, hasOlder, isStale }: Findings & { isStale: boolean }) {
  const count = t(hasOlder ? "archive.countSoFar" : "archive.count", { count: incidents.length });
  const hasPlaces = search.near || incidents.some((each) => each.position);
  return (
    <div class="archive" aria-busy={isStale}>
      <div class="stack tight">
        <p class="muted" role="status">
          {isStale ? t("loading") : count}
        </p>
        {incidents.length ? (
          <Table
            label={t("archive.list")}
            rows={incidents}
            columns={[
              { title: t("archive.when"), cell: (each) => dateAndTime(each.received_at) },
              { title: t("archive.what"), cell: whatOf },
              { title: t("archive.state"), cell: standingOf },
            ]}
          />
        ) : (
          <Empty>{t(hasOlder ? "archive.noneYet" : "archive.none")}</Empty>
        )}
        {hasOlder && (
          <button type="button" onClick={() => pageCount.value++}>
            {t("showOlder")}
          </button>
        )}
      </div>
      {hasPlaces && <ArchiveMap incidents={incidents} search={search} />}
    </div>
  );
}

function whatOf({ id, code, summary, address, position, priority }: IncidentBrief) {
  const title = summary.includes(code) ? summary : `${code} ${summary}`;
  return (
    <>
      <a class="prose" href={`#${deskPathOf(id)}`}>
        {title || t("archive.untyped")}
      </a>{" "}
      {priority === 3 && <Tag tone="danger">{t("priorityTag.3")}</Tag>}
      <small class="muted prose">{address || (position && coordinates(position))}</small>
    </>
  );
}

const standingOf = ({ state, merged_into_id, units }: IncidentBrief) => (
  <>
    {merged_into_id ? <Tag>{t("archive.merged")}</Tag> : <IncidentTag state={state} />}
    <UnitStates units={units} />
  </>
);
