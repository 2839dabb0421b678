import { signal } from "@preact/signals";
import { knownMe } from "../session";
import { language } from "./language";

/** For a page that serves an organisation although nobody is signed in. */
export const pageTimeZone = signal<string | undefined>(undefined);

const formats = new Map<string, Intl.DateTimeFormat>();

/** In the organisation's time zone, so that the screen agrees with the SMS and the radio log. */
function formatter(options: Intl.DateTimeFormatOptions) {
  return (instant: string): string => {
    const locale = language.value === "en" ? "en-GB" : language.value;
    const timeZone = pageTimeZone.value ?? knownMe.value?.organisation.time_zone;
    const key = JSON.stringify([locale, timeZone, options]);
    const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, timeZone });
    formats.set(key, format);
    return format.format(new Date(instant));
  };
}

export const clockTime = formatter({ timeStyle: "short" });
export const clockWithSeconds = formatter({ timeStyle: "medium" });
export const fullDate = formatter({ dateStyle: "full" });
export const dateAndTime = formatter({ dateStyle: "medium", timeStyle: "short" });
export const exactTime = formatter({ dateStyle: "short", timeStyle: "medium" });
