import { useEffect, useMemo, useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { connection } from "../live/connection";
import { useResource } from "../live/resource";
import { me } from "../session";
import { clockTime } from "../text/time";
import { Notice, Tag } from "../ui/Notice";
import { type Attached, type ChannelMessage, DISPATCHERS, type Named } from "./model";
import { type Draft, discard, post } from "./outbox";
import { t } from "./text";

const LATE_MS = 60_000;

function Address({ to }: { to?: Named }) {
  if (!to) return <span class="muted">{t("to.everyone")}</span>;
  if (to.id === me().member.id) return <Tag tone="warning">{t("to.you")}</Tag>;
  return (
    <Tag tone="warning">
      {to.id === DISPATCHERS ? t("to.dispatchers") : t("to.one", { name: to.name })}
    </Tag>
  );
}

function Byline({ name, to, at }: { name: string; to?: Named; at: string }) {
  return (
    <p class="row byline">
      <strong>{name}</strong>
      <time class="muted" dateTime={at}>
        {clockTime(at)}
      </time>
      <Address to={to} />
    </p>
  );
}

export function MessageLine({
  incidentId,
  message,
}: {
  incidentId: string;
  message: ChannelMessage;
}) {
  const { author_id, author_name, at, received_at, kind, text, phrase, upload_id, to_id, to_name } =
    message;
  return (
    <li class={author_id === me().member.id ? "own" : ""}>
      <Byline name={author_name} to={to_id ? { id: to_id, name: to_name } : undefined} at={at} />
      {upload_id ? (
        <StoredFile
          incidentId={incidentId}
          id={upload_id}
          kind={kind === "photo" ? kind : "voice"}
          name={author_name}
        />
      ) : (
        <p class="prose">{phrase ? t(phrase) : text}</p>
      )}
      {Date.parse(received_at) - Date.parse(at) > LATE_MS && (
        <small class="muted">{t("cameLate", { time: clockTime(received_at) })}</small>
      )}
    </li>
  );
}

export function DraftLine({ draft }: { draft: Draft }) {
  const { id, to, writtenAt, text, phrase, attached, refusal, isUnsaved } = draft;
  return (
    <li class="own unsent">
      <Byline name={me().member.name} to={to} at={writtenAt} />
      {attached ? <OwnFile {...attached} /> : <p class="prose">{phrase ? t(phrase) : text}</p>}
      {refusal ? (
        <Notice tone="danger">
          <span>{t("refused", { reason: refusal })}</span>
          <span class="row">
            <button type="button" onClick={() => post(draft)}>
              {t("tryAgain")}
            </button>
            <button type="button" onClick={() => discard(id)}>
              {t("discard")}
            </button>
          </span>
        </Notice>
      ) : (
        <p>
          <Tag tone="warning">{t(connection.value === "live" ? "reach.sending" : "waiting")}</Tag>{" "}
          {isUnsaved && t("keepOpen")}
        </p>
      )}
    </li>
  );
}

interface FileProps {
  kind: Attached["kind"];
  name: string;
}

function Shown({ kind, name, url, onError }: FileProps & { url?: string; onError?: () => void }) {
  const label = t(`${kind}.from`, { name });
  if (kind === "voice") {
    // biome-ignore lint/a11y/useMediaCaption: nobody has written down what a colleague just said
    return <audio controls preload="none" src={url} aria-label={label} onError={onError} />;
  }
  return (
    <a class="photo" href={url} target="_blank" rel="noreferrer">
      {url ? <img src={url} alt={label} onError={onError} /> : t("loading")}
    </a>
  );
}

function OwnFile({ kind, file }: Attached) {
  const url = useMemo(() => URL.createObjectURL(file), [file]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <Shown kind={kind} name={me().member.name} url={url} />;
}

function StoredFile({
  incidentId,
  id,
  kind,
  name,
}: FileProps & { incidentId: string; id: string }) {
  const params = { path: { incident_id: incidentId, upload_id: id } };
  const find = () => unwrap(api.GET("/v1/incidents/{incident_id}/uploads/{upload_id}", { params }));
  // Each address is a new one, which would download the photo again or cut the voice off.
  const address = useResource(find, [], id, { isOnRequestOnly: true });
  const [isBroken, setBroken] = useState(false);
  if (!isBroken && !address.problem.value) {
    return (
      <Shown
        kind={kind}
        name={name}
        url={address.data.value?.url}
        onError={() => setBroken(true)}
      />
    );
  }
  return (
    <Notice tone="warning">
      {t(`${kind}.failed`)}
      <button type="button" onClick={() => address.refresh().then(() => setBroken(false))}>
        {t("tryAgain")}
      </button>
    </Notice>
  );
}
