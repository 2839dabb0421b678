import { t } from "../text";

const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Every word must occur, whatever its case and accents: "parnu 31" finds "Pärnu 31". */
export function matches(text: string, filter: string): boolean {
  if (!filter) return true;
  const folded = fold(text);
  return fold(filter)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}

export function FilterBox({
  value,
  onChange,
}: {
  value: string;
  onChange: (text: string) => void;
}) {
  return (
    <input
      type="search"
      class="filter"
      aria-label={t("filter")}
      placeholder={t("filter")}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
      // Enter here would otherwise send the surrounding form, which may be an alarm.
      onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
    />
  );
}
