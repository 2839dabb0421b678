import { api, unwrap } from "@shared/api/client";
import type { Message, Source, TaughtLayout } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { Select } from "@shared/forms/fields";
import { changed } from "@shared/live/changes";
import { go } from "@shared/route";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { fetchMessages, namedOptions, useRoster } from "../data";
import { t } from "../text";
import { Opener } from "../ui/Opener";
import { senderOf } from "./MessageLog";
import { SideBySide } from "./SideBySide";

const atMessage = ({ id }: Message) => ({ params: { path: { message_id: id } } });

export function Quarantine() {
  const layouts = useRoster("layouts").data.value?.layouts;
  return (
    <div class="stack">
      <p class="muted">{t("quarantine.about")}</p>
      <Paged
        fetchPage={(cursor) => fetchMessages("quarantine", cursor)}
        subjects={["messages"]}
        empty={t("quarantine.none")}
      >
        {(messages) =>
          messages.map((message) => (
            <HeldMessage key={message.id} message={message} layouts={layouts} />
          ))
        }
      </Paged>
    </div>
  );
}

function MessageText({ message: { reading } }: { message: Message }) {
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

function HeldMessage({ message, layouts }: { message: Message; layouts?: TaughtLayout[] }) {
  const [isOpen, setOpen] = useState(false);
  const { run, failure } = useAction("messages");
  const dismiss = () => unwrap(api.POST("/v1/messages/{message_id}/dismiss", atMessage(message)));
  return (
    <article class="card stack tight">
      <div class="spread">
        <h2 class="prose">{senderOf(message)}</h2>
        <span class="muted">
          {t(`channel.${message.channel}`)} · {dateAndTime(message.received_at)}
        </span>
      </div>
      {message.suspicion && <Notice tone="warning">{t(`suspicion.${message.suspicion}`)}</Notice>}
      <MessageText message={message} />
      <div class="row">
        <Opener label={t("quarantine.release")} look="primary">
          {(close) => <Release message={message} onCancel={close} />}
        </Opener>
        <button type="button" onClick={() => run(dismiss)}>
          {t("quarantine.dismiss")}
        </button>
        <button
          type="button"
          class="link opens"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {t("quarantine.compare")}
        </button>
      </div>
      {failure}
      {isOpen && <SideBySide message={message} layouts={layouts} />}
    </article>
  );
}

function Release({ message, onCancel }: { message: Message; onCancel: () => void }) {
  const roster = useRoster("sources");
  const release: Submit = async (values) => {
    const body = { source_id: values.text("source_id") };
    const released = await unwrap(
      api.POST("/v1/messages/{message_id}/release", { ...atMessage(message), body }),
    );
    changed("messages");
    // It may turn out to be a test or a report, and the log then says that nobody was alarmed.
    const [calloutId] = released.callout_ids;
    go(released.state === "alarmed" && calloutId ? `/callouts/${calloutId}` : "/messages");
  };
  const form = (sources: Source[]) => (
    <Form submit={t("raise.submit")} isDangerous onSubmit={release} onCancel={onCancel}>
      <Select
        name="source_id"
        label={t("quarantine.asSource")}
        hint={t("quarantine.asSource.hint")}
        options={namedOptions(sources)}
        initial={sources.length === 1 ? sources[0]?.id : ""}
        required
      />
    </Form>
  );
  return (
    <Loaded resource={roster}>
      {({ sources }) =>
        sources.length ? form(sources) : <Notice tone="warning">{t("quarantine.noSource")}</Notice>
      }
    </Loaded>
  );
}
