import type { ComponentChildren } from "preact";
import { type Day, HOUR_MS, instantOf, timeOf } from "./localTime";
import "./track.css";

export interface Bar {
  start: number;
  end: number;
  /** Each has a pattern of its own, as well as a colour. */
  look: "on" | "standby" | "absent" | "gap";
  /** Shown inside the bar, where there is room. */
  mark?: string;
  title?: string;
}

const SIX_HOURLY = ["00:00", "06:00", "12:00", "18:00"];

function scaleOf(days: Day[]) {
  const [start, end] = [days[0]?.start ?? 0, days.at(-1)?.end ?? HOUR_MS];
  const share = (instant: number) => Math.min(1, Math.max(0, (instant - start) / (end - start)));
  const place = (from: number, until: number) => ({
    left: `${share(from) * 100}%`,
    width: `${(share(until) - share(from)) * 100}%`,
  });
  return { start, end, place };
}

/** By the clock, so they are uneven on the day that it changes. */
const quartersOf = ({ day }: Day) => SIX_HOURLY.map((time) => instantOf(`${day}T${time}`));

/** A picture only: whoever draws one also says its facts in words. */
export function Track({ days, bars }: { days: Day[]; bars: Bar[] }) {
  const { start, end, place } = scaleOf(days);
  const rules = days.length > 1 ? days.map((day) => day.start) : days.flatMap(quartersOf);
  const now = Date.now();
  return (
    <div class="duty-track" aria-hidden="true">
      {bars
        .filter((bar) => bar.end > start && bar.start < end)
        .map((bar) => (
          <span
            key={`${bar.look}${bar.start}`}
            class={`duty-bar is-${bar.look}`}
            style={place(bar.start, bar.end)}
            title={bar.title}
          >
            {bar.mark && <b>{bar.mark}</b>}
          </span>
        ))}
      {rules.slice(1).map((rule) => (
        <i key={rule} style={place(rule, rule)} />
      ))}
      {start <= now && now < end && <i class="is-now" style={place(now, now)} />}
    </div>
  );
}

/** Stands above tracks of the same days. One day is divided into hours. */
export function Scale({ days, label }: { days: Day[]; label?: (day: Day) => ComponentChildren }) {
  const { place, end } = scaleOf(days);
  const quarters = days.flatMap(quartersOf);
  return (
    <div class="duty-scale" aria-hidden={!label}>
      {label
        ? days.map((day) => (
            <span key={day.day} style={place(day.start, day.end)}>
              {label(day)}
            </span>
          ))
        : quarters.map((from, index) => (
            <span key={from} style={place(from, quarters[index + 1] ?? end)}>
              {timeOf(from)}
            </span>
          ))}
    </div>
  );
}

export function Legend({ looks }: { looks: Partial<Record<Bar["look"], string>> }) {
  return (
    <ul class="duty-legend" aria-hidden="true">
      {Object.entries(looks).map(([look, meaning]) => (
        <li key={look}>
          <span class={`duty-bar is-${look}`} /> {meaning}
        </li>
      ))}
    </ul>
  );
}
