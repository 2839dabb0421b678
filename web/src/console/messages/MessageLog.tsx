import type { Message } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { fetchMessages } from "../data";
import { t } from "../text";
import { Table } from "../ui/Table";

export const senderOf = (message: Message) => message.sender || t("message.noSender");

export function MessageText({ message: { reading } }: { message: Message }) {
  if (!reading) return <p class="muted">{t("message.unread")}</p>;
  // An alarm given field by field has no text of its own.
  const fields = [
    reading.callsigns.join(", "),
    reading.summary,
    reading.hazards,
    reading.address,
    reading.notes,
  ];
  const isWhole = reading.text && reading.text !== reading.notes;
  return (
    <p class="prose quoted">
      {isWhole ? reading.text : fields.filter(Boolean).join("\n") || reading.text}
    </p>
  );
}

export function MessageLog() {
  return (
    <Paged
      fetchPage={(cursor) => fetchMessages("log", cursor)}
      subjects={["messages"]}
      empty={t("message.none")}
    >
      {(messages) => (
        <Table
          label={t("messages")}
          rows={messages}
          columns={[
            { title: t("time"), cell: (message) => dateAndTime(message.received_at) },
            { title: t("source.kind"), cell: (message) => t(`channel.${message.channel}`) },
            {
              title: t("message.sender"),
              cell: (message) => (
                <>
                  {senderOf(message)}
                  {message.source_name !== message.sender && (
                    <small class="muted">{message.source_name}</small>
                  )}
                </>
              ),
            },
            { title: t("message"), cell: (message) => <Reading message={message} /> },
            { title: t("state"), cell: (message) => <Outcome message={message} /> },
          ]}
        />
      )}
    </Paged>
  );
}

function Reading({ message }: { message: Message }) {
  return (
    <details>
      <summary>{message.reading?.summary || t("message")}</summary>
      <MessageText message={message} />
      {message.reading?.warnings.map((warning) => (
        <small key={warning} lang="en">
          {warning}
        </small>
      ))}
    </details>
  );
}

function Outcome({ message: { state, callout_ids } }: { message: Message }) {
  return (
    <div class="row">
      <Tag tone={state === "alarmed" ? "good" : "plain"}>{t(`message.${state}`)}</Tag>
      {callout_ids.map((id, position) => (
        <a key={id} href={`#/past/${id}`}>
          {t("message.callout")} {callout_ids.length > 1 && position + 1}
        </a>
      ))}
    </div>
  );
}
