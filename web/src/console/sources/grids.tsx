import { TextField } from "@shared/forms/fields";
import { language } from "@shared/text/language";
import { t } from "../text";

const GRIDS: [code: number, name: string, country: string][] = [
  [31287, "Austria Lambert", "AT"],
  [31370, "Belgian Lambert 72", "BE"],
  [2056, "LV95", "CH"],
  [21781, "LV03", "CH"],
  [5514, "S-JTSK Krovak", "CZ"],
  [25832, "ETRS89 UTM 32N", "DE"],
  [25833, "ETRS89 UTM 33N", "DE"],
  [31467, "Gauss-Krüger 3", "DE"],
  [31468, "Gauss-Krüger 4", "DE"],
  [3301, "L-EST97", "EE"],
  [25829, "ETRS89 UTM 29N", "ES"],
  [25830, "ETRS89 UTM 30N", "ES"],
  [25831, "ETRS89 UTM 31N", "ES"],
  [4083, "REGCAN95 UTM 28N", "ES"],
  [3067, "ETRS-TM35FIN", "FI"],
  [2154, "Lambert-93", "FR"],
  [27700, "British National Grid", "GB"],
  [2157, "Irish Transverse Mercator", "IE"],
  [3346, "LKS94", "LT"],
  [3059, "LKS-92", "LV"],
  [28992, "RD New", "NL"],
  [2193, "NZTM2000", "NZ"],
  [2180, "CS92", "PL"],
  [3763, "PT-TM06", "PT"],
  [3006, "SWEREF99 TM", "SE"],
];

/** A layout takes only the usual spelling, but people type `3301` and `epsg 3301` too. */
export const gridCode = (typed: string) =>
  typed.trim().replace(/^(?:epsg\W*)?(\d+)$/i, "EPSG:$1") || null;

interface Props {
  initial?: string | null;
  onInput?: (typed: string) => void;
}

export function GridField(props: Props) {
  const countries = new Intl.DisplayNames(language.value, { type: "region" });
  const suggestions = GRIDS.map(([code, name, country]) => ({
    value: `EPSG:${code}`,
    label: `${countries.of(country)}: ${name}`,
  }));
  return (
    <TextField
      name="crs"
      label={t("source.grid")}
      hint={t("source.grid.hint")}
      suggestions={suggestions}
      {...props}
    />
  );
}
