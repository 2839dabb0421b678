/** Grids and encodings that files often come in. */

import { language } from "@shared/text/language";

const GRIDS: [code: number, name: string, country?: string][] = [
  [4326, "WGS 84"],
  [3857, "Web Mercator"],
  [3301, "L-EST97", "EE"],
  [25829, "ETRS89 / UTM 29N", "ES"],
  [25830, "ETRS89 / UTM 30N", "ES"],
  [25831, "ETRS89 / UTM 31N", "ES"],
  [4083, "REGCAN95 / UTM 28N", "IC"],
  [23030, "ED50 / UTM 30N", "ES"],
  [25832, "ETRS89 / UTM 32N", "DE"],
  [25833, "ETRS89 / UTM 33N", "DE"],
  [31466, "Gauss-Krüger 2", "DE"],
  [31467, "Gauss-Krüger 3", "DE"],
  [31468, "Gauss-Krüger 4", "DE"],
  [31469, "Gauss-Krüger 5", "DE"],
  [31287, "MGI / Lambert", "AT"],
  [2056, "LV95", "CH"],
  [21781, "LV03", "CH"],
  [2154, "Lambert-93", "FR"],
  [27700, "British National Grid", "GB"],
  [2157, "ITM", "IE"],
  [28992, "RD New", "NL"],
  [31370, "Lambert 72", "BE"],
  [3763, "PT-TM06", "PT"],
  [2180, "CS92", "PL"],
  [5514, "S-JTSK / Křovák", "CZ"],
  [3067, "ETRS-TM35FIN", "FI"],
  [3006, "SWEREF99 TM", "SE"],
  [3059, "LKS-92", "LV"],
  [3346, "LKS94", "LT"],
  [32718, "WGS 84 / UTM 18S", "CL"],
  [32719, "WGS 84 / UTM 19S", "CL"],
  [2193, "NZTM2000", "NZ"],
];

export function grids() {
  const countries = new Intl.DisplayNames(language.value, { type: "region" });
  return GRIDS.map(([code, name, country]) => ({
    value: `EPSG:${code}`,
    label: country ? `${countries.of(country)}: ${name}` : name,
  }));
}

/** Each with letters that it holds, by which someone who knows no encodings can choose. */
export const ENCODINGS = [
  { value: "utf-8", label: "UTF-8" },
  { value: "utf-16", label: "UTF-16" },
  { value: "cp1252", label: "Windows-1252 (ä ñ é ß)" },
  { value: "cp1257", label: "Windows-1257 (õ š ā ė)" },
  { value: "cp1250", label: "Windows-1250 (ł č ő ř)" },
  { value: "cp1251", label: "Windows-1251 (д ж я)" },
  { value: "cp1253", label: "Windows-1253 (α β γ)" },
  { value: "cp1254", label: "Windows-1254 (ğ ş ı)" },
  { value: "iso8859-15", label: "ISO 8859-15 (ä ñ š €)" },
  { value: "cp850", label: "DOS 850 (ä ñ é ß)" },
  { value: "mac-roman", label: "Mac Roman (ä ñ é ß)" },
];
