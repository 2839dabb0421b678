import "./recordings.css";
import { api, unwrap } from "@shared/api/client";
import type { Listing } from "@shared/api/types";
import { hasRole, SUPERVISORS } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Empty, Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { byId } from "../data";
import { stopwatch } from "../desk/clock";
import { topicName } from "../desk/words";
import { Table } from "../ui/Table";
import { AccessLog } from "./AccessLog";
import type { Participant, Recording, Search } from "./model";
import { PlaybackPage } from "./PlaybackPage";
import { SearchForm } from "./SearchForm";
import { t } from "./text";

/** The search stays mounted behind a playback, so that coming back costs no second one. */
export function Recordings({ id }: { id?: string }) {
  return (
    <>
      {id && <PlaybackPage key={id} id={id} />}
      <div hidden={!!id}>
        <Finder />
      </div>
    </>
  );
}

const staffOf = ({ participants }: Recording) =>
  participants.filter(({ seat }) => seat !== "citizen");

function Finder() {
  const [found, setFound] = useState<Listing<Recording> & { search: Search }>();
  const [met, setMet] = useState<Participant[]>([]);
  const { run, failure } = useAction();

  async function find(search: Search, earlier: Recording[] = []): Promise<void> {
    const page = await unwrap(api.POST("/v1/recording-searches", { body: search }));
    const agents = page.items.flatMap(staffOf).filter(({ seat }) => seat === "agent");
    setMet([...byId([...met, ...agents]).values()]);
    setFound({ ...page, items: [...earlier, ...page.items], search });
  }

  return (
    <div class="stack">
      <div class="spread">
        <p class="muted">{t("allIsLogged")}</p>
        {hasRole(SUPERVISORS) && <AccessLog />}
      </div>
      <SearchForm met={met} onSearch={find} />
      <p class="unseen" role="status">
        {found && t("found", { count: found.items.length })}
      </p>
      {found?.items.length ? (
        <Results recordings={found.items} />
      ) : (
        <Empty>
          {t(!found ? "search.first" : found.next_cursor ? "found.noneYet" : "found.none")}
        </Empty>
      )}
      {failure}
      {found?.next_cursor && (
        <button
          type="button"
          onClick={() =>
            run(() => find({ ...found.search, cursor: found.next_cursor }, found.items))
          }
        >
          {t("showOlder")}
        </button>
      )}
    </div>
  );
}

function Results({ recordings }: { recordings: Recording[] }) {
  return (
    <Table
      label={t("recordings")}
      rows={recordings}
      columns={[
        { title: t("time"), cell: ({ opened_at }) => dateAndTime(opened_at) },
        {
          title: t("raise.what"),
          cell: ({ id, topic }) => <a href={`#/recordings/${id}`}>{topicName(topic)}</a>,
        },
        { title: t("phone"), cell: ({ phone }) => phone },
        {
          title: t("staff"),
          cell: (each) =>
            staffOf(each)
              .map(({ name }) => name)
              .join(", "),
        },
        { title: t("outsideReference"), cell: ({ reference }) => reference },
        {
          title: t("length"),
          cell: ({ opened_at, ended_at }) =>
            ended_at ? (
              stopwatch(Date.parse(ended_at) - Date.parse(opened_at))
            ) : (
              <Tag>{t("goingOn")}</Tag>
            ),
        },
      ]}
    />
  );
}
