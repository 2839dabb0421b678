const DAY_MS = 86_400_000;

/** What a zone's clocks show at an instant, as if that were UTC. */
function shownAt(instant: number, timeZone: string): number {
  // Swedish writes dates as ISO 8601 does.
  const shown = new Date(instant).toLocaleString("sv-SE", { timeZone });
  return Date.parse(`${shown.replace(" ", "T")}Z`);
}

/** The instants at which a zone's clocks may show `2036-03-14T02:30`: two when they are reset. */
export function instantsOf(shown: string, timeZone: string): number[] {
  const asUtc = Date.parse(`${shown}Z`);
  const offsets = [asUtc - DAY_MS, asUtc + DAY_MS].map((near) => shownAt(near, timeZone) - near);
  const candidates = offsets.map((offset) => asUtc - offset);
  const exact = candidates.filter((each) => shownAt(each, timeZone) === asUtc);
  return exact.length ? exact : candidates;
}
