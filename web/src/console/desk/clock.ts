/** The server's clock, since a desk's own may be minutes out. */

import { signal } from "@preact/signals";

let offset = Date.now() - performance.now();

/** In milliseconds. It moves about once a second while the desk is watched. */
export const serverNow = signal(Date.now());

function tick(): void {
  serverNow.value = performance.now() + offset;
}

export function setClock(instant: string): void {
  offset = Date.parse(instant) - performance.now();
  tick();
}

export function runClock(): () => void {
  const timer = setInterval(tick, 1000);
  return () => clearInterval(timer);
}

/** `0:07`, `12:30`, `1:02:00`. */
export function stopwatch(milliseconds: number): string {
  const whole = Math.max(0, Math.floor(milliseconds / 1000));
  const [hours, minutes, seconds] = [
    Math.floor(whole / 3600),
    Math.floor(whole / 60) % 60,
    whole % 60,
  ];
  const padded = (value: number) => String(value).padStart(2, "0");
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds)}`;
}
