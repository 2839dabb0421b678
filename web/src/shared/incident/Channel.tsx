import "./incident.css";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import type { Callout } from "../api/types";
import { useResource } from "../live/resource";
import { Loaded } from "../ui/Loaded";
import { Tag } from "../ui/Notice";
import { Composer } from "./Composer";
import { DraftLine, MessageLine } from "./Lines";
import { atIncident, type ChannelMessage } from "./model";
import { delivered, unsent } from "./outbox";
import { t } from "./text";
import { countUnread, markRead, unreadCounts } from "./unread";

const NEAR_THE_END_PX = 40;
const LOG_ID = "channel-log";

function goToChannel(): void {
  const log = document.getElementById(LOG_ID);
  log?.focus({ preventScroll: true });
  log?.scrollTo(0, log.scrollHeight);
  log?.closest("section")?.scrollIntoView();
}

export function UnreadButton({ incidentId }: { incidentId: string }) {
  const count = unreadCounts.value[incidentId];
  if (!count) return null;
  return (
    <button type="button" class="small primary" onClick={goToChannel}>
      {t("unread", { count })}
    </button>
  );
}

/** Give it the incident's id as its key. */
export function Channel({ callout, heading: Heading }: { callout: Callout; heading: "h2" | "h3" }) {
  const id = callout.incident_id;
  const fetchChannel = () => unwrap(api.GET("/v1/incidents/{incident_id}/channel", atIncident(id)));
  const channel = useResource(fetchChannel, ["channel"], id, { id });
  const view = channel.data.value;
  const unread = countUnread(id, view?.messages ?? []);

  useEffect(() => {
    unreadCounts.value = { ...unreadCounts.peek(), [id]: unread };
    return () => {
      unreadCounts.value = { ...unreadCounts.peek(), [id]: undefined };
    };
  }, [unread]);

  useEffect(
    () =>
      delivered.subscribe((latest) => {
        if (latest?.incidentId !== id) return;
        channel.amend((known) =>
          known.messages.some((each) => each.id === latest.message.id)
            ? known
            : { ...known, messages: [...known.messages, latest.message] },
        );
      }),
    [channel],
  );

  return (
    <section class="card stack tight channel" aria-label={t("channel")}>
      <div class="spread">
        <Heading>{t("channel")}</Heading>
        <UnreadButton incidentId={id} />
        {view?.is_open === false && <Tag>{t("channel.ended")}</Tag>}
      </div>
      <Loaded resource={channel}>{() => null}</Loaded>
      <Log incidentId={id} messages={view?.messages} />
      {view?.is_open !== false && <Composer incidentId={id} view={view} />}
    </section>
  );
}

/** Whether an element is on a screen that someone may be looking at. */
function useInSight(element: { current: Element | null }): boolean {
  const [isInView, setInView] = useState(false);
  const [isHidden, setHidden] = useState(document.hidden);
  useEffect(() => {
    // The margin leaves out what lies behind the crew app's answer bar.
    const observer = new IntersectionObserver((seen) => setInView(!!seen.at(-1)?.isIntersecting), {
      rootMargin: "0px 0px -150px 0px",
    });
    const note = () => setHidden(document.hidden);
    if (element.current) observer.observe(element.current);
    document.addEventListener("visibilitychange", note);
    return () => {
      observer.disconnect();
      document.removeEventListener("visibilitychange", note);
    };
  }, []);
  return isInView && !isHidden;
}

function Log({ incidentId, messages }: { incidentId: string; messages?: ChannelMessage[] }) {
  const [log, end] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const isFollowing = useRef(true);
  const isEndInSight = useInSight(end);
  const drafts = unsent.value.filter(
    (draft) => draft.incidentId === incidentId && !messages?.some(({ id }) => id === draft.id),
  );
  const toEnd = () => log.current?.scrollTo(0, log.current.scrollHeight);

  // Someone who has scrolled back to read is left there, unless they write.
  useLayoutEffect(() => void (isFollowing.current && toEnd()), [messages?.length]);
  useLayoutEffect(() => void (drafts.length && toEnd()), [drafts.length]);
  useEffect(() => {
    if (isEndInSight && messages) markRead(incidentId, messages);
  }, [isEndInSight, messages]);

  return (
    <div
      ref={log}
      id={LOG_ID}
      class="channel-log"
      role="log"
      aria-label={t("channel.log")}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onFocus={() => messages && markRead(incidentId, messages)}
      onScroll={({ currentTarget: box }) => {
        isFollowing.current = box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_THE_END_PX;
      }}
    >
      {messages?.length === 0 && !drafts.length && <p class="muted">{t("channel.empty")}</p>}
      <ol class="stack tight">
        {messages?.map((message) => (
          <MessageLine key={message.id} incidentId={incidentId} message={message} />
        ))}
        {drafts.map((draft) => (
          <DraftLine key={`draft ${draft.id}`} draft={draft} />
        ))}
      </ol>
      <div ref={end} />
    </div>
  );
}

/** What is waiting or was refused for a channel that is not on this page. */
export function UnsentElsewhere() {
  const drafts = unsent.value.filter(
    ({ incidentId }) => unreadCounts.value[incidentId] === undefined,
  );
  if (!drafts.length) return null;
  return (
    <section class="card stack tight channel elsewhere" aria-label={t("unsent")}>
      <strong>{t("unsent")}</strong>
      <ol class="stack tight">
        {drafts.map((draft) => (
          <DraftLine key={draft.id} draft={draft} />
        ))}
      </ol>
    </section>
  );
}
