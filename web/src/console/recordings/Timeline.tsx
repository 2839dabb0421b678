import { exactTime } from "@shared/text/time";
import type { ComponentChildren } from "preact";
import { stopwatch } from "../desk/clock";
import { MEDIA, type Medium, nameOf, type Participant } from "./model";
import { type Player, trackOf } from "./player";
import { gapsIn, type Stretch } from "./stretches";
import { LANES, type Lane, laneOf } from "./Transcript";
import { t } from "./text";

const STEPS_MS: Record<string, number> = {
  ArrowLeft: -1000,
  ArrowDown: -1000,
  ArrowRight: 1000,
  ArrowUp: 1000,
  PageDown: -10_000,
  PageUp: 10_000,
};
/** More marks than this in a row would fall on the same pixels. */
const MOST_MARKS = 200;

const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;

export function Timeline({ player }: { player: Player }) {
  return (
    <section class="card timeline" aria-label={t("timeline")}>
      <Transport player={player} />
      {player.playback.recording.participants.map((who) => (
        <fieldset key={who.id}>
          <legend>{nameOf(who)}</legend>
          {MEDIA.map((medium) => (
            <MediaRow key={medium} player={player} who={who} medium={medium} />
          ))}
        </fieldset>
      ))}
      <fieldset>
        <legend>{t("written")}</legend>
        {LANES.map((lane) => (
          <LaneRow key={lane} player={player} lane={lane} />
        ))}
      </fieldset>
    </section>
  );
}

function Transport({ player }: { player: Player }) {
  const time = player.position.value;
  const reading = t("position", { time: stopwatch(time), length: stopwatch(player.length) });
  function steer(event: KeyboardEvent): void {
    const step = STEPS_MS[event.key];
    if (step) player.skip(step);
    else if (event.key === " ") player.playOrPause();
    else return;
    event.preventDefault();
  }
  return (
    <div class="transport">
      <button type="button" class="primary" onClick={() => player.playOrPause()}>
        {t(player.isPlaying.value ? "pause" : "play")}
      </button>
      <input
        type="range"
        max={player.length}
        step={100}
        value={time}
        aria-label={t("seek")}
        aria-valuetext={reading}
        aria-describedby="seeking-keys"
        onInput={(event) => player.seek(event.currentTarget.valueAsNumber)}
        onKeyDown={steer}
      />
      <strong>{reading}</strong>
      <small class="spread muted">
        <span>{exactTime(new Date(player.start + time).toISOString())}</span>
        <span id="seeking-keys">{t("seek.keys")}</span>
      </small>
    </div>
  );
}

interface RowProps {
  player: Player;
  channel: string;
  label: string;
  children: ComponentChildren;
}

function Row({ player, channel, label, children }: RowProps) {
  return (
    <div class="channel-row">
      <label class="choice">
        <input
          type="checkbox"
          checked={player.isOn(channel)}
          onChange={() => player.toggle(channel)}
        />
        {label}
      </label>
      <div class="track">
        {children}
        <Playhead player={player} />
      </div>
    </div>
  );
}

function Playhead({ player }: { player: Player }) {
  return <span class="playhead" style={{ left: percent(player.position.value, player.length) }} />;
}

function MediaRow({ player, who, medium }: { player: Player; who: Participant; medium: Medium }) {
  const gaps = gapsIn(player.segments(who.id, medium), player.length);
  const placed = ({ from, to }: Stretch) => ({
    left: percent(from, player.length),
    width: percent(to - from, player.length),
  });
  return (
    <Row player={player} channel={trackOf(who.id, medium)} label={t(`medium.${medium}`)}>
      <span class="covered" />
      {gaps.map((gap) => {
        const words = t("gap.between", { from: stopwatch(gap.from), to: stopwatch(gap.to) });
        return (
          <span
            key={gap.from}
            class="gap"
            style={placed(gap)}
            role="img"
            aria-label={words}
            title={words}
          >
            <span>{t("gap")}</span>
          </span>
        );
      })}
    </Row>
  );
}

function LaneRow({ player, lane }: { player: Player; lane: Lane }) {
  const places = player.playback.entries
    .filter((entry) => laneOf(entry) === lane)
    .map(({ at }) => Math.floor((player.timeOf(at) / player.length) * (MOST_MARKS - 1)));
  return (
    <Row player={player} channel={lane} label={t(`lane.${lane}`)}>
      {[...new Set(places)].map((place) => (
        <span key={place} class="mark" style={{ left: percent(place, MOST_MARKS) }} />
      ))}
    </Row>
  );
}
