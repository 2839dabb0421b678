/** Which control settles which finding. */

import type { Finding, Import } from "./model";

export const controlId = (name: string) => `import-${name}`;

export const columnControl = (field: string) => `column-${field}`;

/** A finding names its fields only in its words, outside the quoted headings. */
function fieldsNamedIn({ message }: Finding, upload: Import): string[] {
  const words = message.replace(/"[^"]*"/g, "");
  const fields = upload.survey.fields.map(({ field }) => field);
  return fields.filter((field) => new RegExp(`\\bthe ${field}\\b`).test(words));
}

export function controlsFor(finding: Finding, upload: Import): string[] {
  if (finding.choice !== "mapping") return finding.choice ? [finding.choice] : [];
  const fields =
    finding.code === "swapped" ? ["latitude", "longitude"] : fieldsNamedIn(finding, upload);
  return fields.map(columnControl);
}

export function focusControlFor(finding: Finding, upload: Import): void {
  const named = document.getElementById(controlId(controlsFor(finding, upload)[0] ?? ""));
  const control = named ?? document.querySelector<HTMLElement>(".import-controls select");
  control?.scrollIntoView({ block: "center" });
  control?.focus();
}
