import type { Message, RawMessage, TaughtLayout } from "@shared/api/types";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { useRaw } from "../data";
import { layoutName } from "../sources/layoutName";
import { t } from "../text";
import { ReadingView } from "./ReadingView";

const EXTENSIONS: Record<Message["channel"], string> = {
  mail: "eml",
  mime: "eml",
  cap: "xml",
  api: "json",
  console: "json",
  sms: "txt",
  aml: "txt",
};

const isMail = ({ channel }: Message) => channel === "mail" || channel === "mime";

function save(message: Message, base64: string): void {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  // As bare bytes, so that no browser shows a stranger's message as a page of ours.
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = `${message.id}.${EXTENSIONS[message.channel]}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A message as it came, beside what it was read as. */
export function SideBySide({ message, layouts }: { message: Message; layouts?: TaughtLayout[] }) {
  const { reading, state } = message;
  const layout = reading?.layout && layouts ? layoutName(reading.layout, layouts) : undefined;
  return (
    <div class="side-by-side">
      <div class="stack tight">
        <strong>{t("message.raw")}</strong>
        <Loaded resource={useRaw(message.id)}>
          {(raw) => <Raw message={message} raw={raw} />}
        </Loaded>
      </div>
      <div class="stack tight">
        <strong>{t("message.reading")}</strong>
        {reading ? (
          <ReadingView reading={reading} layout={layout} />
        ) : (
          <p class="muted">{t(state === "part" ? "message.part.about" : "message.unread")}</p>
        )}
      </div>
    </div>
  );
}

function Raw({ message, raw }: { message: Message; raw: RawMessage }) {
  const { id, channel, source_id, state } = message;
  const { base64 } = raw;
  const hasLayout = raw.text && (isMail(message) || (channel === "sms" && state !== "part"));
  const whole = (
    <>
      <p class="prose quoted raw">{raw.raw}</p>
      {raw.is_cut_short && <p class="muted">{t("message.cutShort")}</p>}
    </>
  );
  return (
    <>
      {isMail(message) && raw.text ? (
        <>
          <p class="prose quoted raw">
            {raw.subject && <strong>{`${raw.subject}\n`}</strong>}
            {raw.text}
          </p>
          <details>
            <summary>{t("message.headers")}</summary>
            {whole}
          </details>
        </>
      ) : (
        whole
      )}
      <div class="row">
        {base64 === null ? (
          <p class="muted">{t("message.tooLarge")}</p>
        ) : (
          <button type="button" class="small" onClick={() => save(message, base64)}>
            {t("message.save")}
          </button>
        )}
        {hasLayout && hasRole(MANAGERS) && (
          <a class="button small" href={`#/layouts/new/${id}/${source_id ?? ""}`}>
            {t("message.teach")}
          </a>
        )}
      </div>
    </>
  );
}
