import { t } from "../text";

export function ImportLink({ kind }: { kind: "members" | "stations" }) {
  return (
    <a class="button" href={`#/import/${kind}`}>
      {t("import.fromFile")}
    </a>
  );
}
