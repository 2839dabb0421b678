/** The browser may know the present zone only by another name. */
export function timeZoneOptions(present?: string | null) {
  const zones = new Set([...(present ? [present] : []), ...Intl.supportedValuesOf("timeZone")]);
  return [...zones].sort().map((zone) => ({ value: zone, label: zone }));
}
