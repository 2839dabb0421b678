import { language } from "@shared/text/language";
import { Tag } from "@shared/ui/Notice";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Item } from "../../room/engine/model";
import { foldTranscript } from "../../room/engine/transcript";
import { phraseText } from "../../room/phrases";
import { stopwatch } from "../desk/clock";
import { type Entry, nameOf } from "./model";
import type { Player } from "./player";
import { t } from "./text";

export const LANES = ["shared", "private", "photos"] as const;
export type Lane = (typeof LANES)[number];

export function laneOf({ kind, is_private }: Pick<Entry, "is_private"> & { kind: string }): Lane {
  if (kind === "photo") return "photos";
  return is_private ? "private" : "shared";
}

/** What had been typed, chosen and sent by the player's time. */
export function Transcript({ player }: { player: Player }) {
  const { entries } = player.playback;
  const times = useMemo(() => entries.map(({ at }) => Date.parse(at)), [entries]);
  const until = player.start + player.position.value;
  const passed = times.filter((at) => at <= until).length;
  const chosen = LANES.filter((lane) => player.isOn(lane));
  // The clock ticks twenty times a second, and an hour's talk has thousands of entries.
  const lines = useMemo(() => {
    const folded = foldTranscript(entries, until);
    return [...folded.shared, ...folded.private]
      .filter(({ kind, lane }) => chosen.includes(laneOf({ kind, is_private: lane === "private" })))
      .sort((a, b) => a.at - b.at)
      .map((item) => <Line key={item.key} player={player} item={item} />);
  }, [player, passed, chosen.join()]);
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => void box.current?.scrollTo(0, box.current.scrollHeight), [lines]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={box} class="card stack tight replayed" aria-label={t("written")} tabIndex={0}>
      <h3>{t("written")}</h3>
      {lines.length ? (
        <ol class="stack tight">{lines}</ol>
      ) : (
        <p class="muted">{t("written.none")}</p>
      )}
    </section>
  );
}

function Line({ player, item }: { player: Player; item: Item }) {
  const { recording, files } = player.playback;
  const author = recording.participants.find(({ id }) => id === item.authorId);
  const name = author ? nameOf(author) : "";
  return (
    <li class={item.lane}>
      <p class="row">
        <span class="muted">{stopwatch(item.at - player.start)}</span>
        <strong>{name}</strong>
        {item.lane === "private" && <Tag tone="warning">{t("lane.private")}</Tag>}
      </p>
      {item.kind === "text" && <p class="prose">{item.text}</p>}
      {item.kind === "phrase" && (
        <p>
          {item.answers && `${phraseText(item.answers.phrase, language.value)} `}
          <em>{phraseText(item.phrase, language.value)}</em>
        </p>
      )}
      {item.kind === "photo" && (
        <Photo url={files.find(({ id }) => id === item.uploadId)?.url} name={name} />
      )}
    </li>
  );
}

function Photo({ url, name }: { url?: string; name: string }) {
  const [brokenUrl, setBrokenUrl] = useState<string>();
  if (!url || url === brokenUrl) return <Tag tone="warning">{t("photo.missing")}</Tag>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      <img src={url} alt={t("photoFrom", { name })} onError={() => setBrokenUrl(url)} />
    </a>
  );
}
