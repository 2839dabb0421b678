import { api, unwrap } from "@shared/api/client";
import type { Message, Source } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { Select } from "@shared/forms/fields";
import { changed } from "@shared/live/changes";
import { go } from "@shared/route";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { useAction } from "@shared/ui/useAction";
import { fetchMessages, namedOptions, useRoster } from "../data";
import { t } from "../text";
import { Opener } from "../ui/Opener";
import { MessageText, senderOf } from "./MessageLog";

const atMessage = ({ id }: Message) => ({ params: { path: { message_id: id } } });

export function Quarantine() {
  return (
    <div class="stack narrow">
      <p class="muted">{t("quarantine.about")}</p>
      <Paged
        fetchPage={(cursor) => fetchMessages("quarantine", cursor)}
        subjects={["messages"]}
        empty={t("quarantine.none")}
      >
        {(messages) =>
          messages.map((message) => <HeldMessage key={message.id} message={message} />)
        }
      </Paged>
    </div>
  );
}

function HeldMessage({ message }: { message: Message }) {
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
      </div>
      {failure}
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
    go(`/callouts/${released.callout_ids[0] ?? ""}`);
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
