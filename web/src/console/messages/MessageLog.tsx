import type { Message } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { Tag, type Tone } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { useState } from "preact/hooks";
import { fetchMessages, useRoster } from "../data";
import { t } from "../text";
import { Table } from "../ui/Table";
import { SideBySide } from "./SideBySide";

const TONES: Record<Message["state"], Tone> = {
  alarmed: "good",
  passed_on: "good",
  accepted: "danger",
  noted: "warning",
  test: "warning",
  quarantined: "warning",
  dismissed: "plain",
  part: "plain",
};

export const senderOf = (message: Message) => message.sender || t("message.noSender");

export function MessageLog() {
  return (
    <Paged
      fetchPage={(cursor) => fetchMessages("log", cursor)}
      subjects={["messages"]}
      empty={t("message.none")}
    >
      {(messages) => <Log messages={messages} />}
    </Paged>
  );
}

function Log({ messages }: { messages: Message[] }) {
  const layouts = useRoster("layouts").data.value?.layouts;
  const [openIds, setOpenIds] = useState<string[]>([]);
  const [showsParts, setShowsParts] = useState(false);
  // A part that no whole has taken in yet stays in sight.
  const joinedIds = new Set(messages.flatMap(({ part_ids }) => part_ids));
  const isOpen = ({ id }: Message) => openIds.includes(id);
  const toggle = ({ id }: Message) =>
    setOpenIds(openIds.includes(id) ? openIds.filter((each) => each !== id) : [...openIds, id]);
  return (
    <>
      {joinedIds.size > 0 && (
        <label class="row">
          <input type="checkbox" checked={showsParts} onChange={() => setShowsParts(!showsParts)} />
          {t("message.showParts")}
        </label>
      )}
      <Table
        label={t("messages")}
        rows={messages.filter(({ id }) => showsParts || !joinedIds.has(id))}
        below={(message) => isOpen(message) && <SideBySide message={message} layouts={layouts} />}
        columns={[
          { title: t("time"), cell: (message) => dateAndTime(message.received_at) },
          { title: t("source.kind"), cell: (message) => <Channel message={message} /> },
          { title: t("message.sender"), cell: (message) => <Sender message={message} /> },
          {
            title: t("message"),
            cell: (message) => (
              <>
                <button
                  type="button"
                  class="link opens"
                  aria-expanded={isOpen(message)}
                  onClick={() => toggle(message)}
                >
                  {message.reading?.summary || t("message")}
                </button>
                <Gist message={message} />
              </>
            ),
          },
          { title: t("state"), cell: (message) => <Outcome message={message} /> },
        ]}
      />
    </>
  );
}

function Channel({ message: { channel, part_ids } }: { message: Message }) {
  return (
    <>
      {t(`channel.${channel}`)}
      {part_ids.length > 1 && (
        <small class="muted">{t("message.parts", { count: part_ids.length })}</small>
      )}
    </>
  );
}

function Sender({ message }: { message: Message }) {
  return (
    <>
      {senderOf(message)}
      {message.source_name !== message.sender && <small class="muted">{message.source_name}</small>}
    </>
  );
}

function Gist({ message: { reading } }: { message: Message }) {
  if (!reading) return null;
  const count = reading.warnings.length;
  return (
    <small class="muted">
      {[t(`kind.${reading.kind}`), reading.address].filter(Boolean).join(" · ")}{" "}
      {count > 0 && <Tag tone="warning">{t("message.warnings", { count })}</Tag>}
    </small>
  );
}

function Outcome({ message: { state, callout_ids } }: { message: Message }) {
  return (
    <div class="row">
      <Tag tone={TONES[state]}>{t(`message.${state}`)}</Tag>
      {callout_ids.map((id, position) => (
        <a key={id} href={`#/past/${id}`}>
          {t("message.callout")} {callout_ids.length > 1 && position + 1}
        </a>
      ))}
    </div>
  );
}
