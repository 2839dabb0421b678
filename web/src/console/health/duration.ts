import { language } from "@shared/text/language";

const UNITS = [
  ["hour", 3_600_000],
  ["minute", 60_000],
  ["second", 1000],
] as const;

/** In the largest unit that fits. A dash stands for what has not been measured. */
export function duration(milliseconds: number | null): string {
  if (milliseconds === null) return "–";
  const [unit, size] = UNITS.find(([, size]) => milliseconds >= size) ?? ["millisecond", 1];
  const options = { style: "unit", unit, maximumFractionDigits: 1 } as const;
  return new Intl.NumberFormat(language.value, options).format(milliseconds / size);
}
