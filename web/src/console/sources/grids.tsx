import { TextField } from "@shared/forms/fields";
import { grids } from "../imports/suggestions";
import { t } from "../text";

/** A layout takes only the usual spelling, but people type `3301` and `epsg 3301` too. */
export const gridCode = (typed: string) =>
  typed.trim().replace(/^(?:epsg\W*)?(\d+)$/i, "EPSG:$1") || null;

interface Props {
  initial?: string | null;
  onInput?: (typed: string) => void;
}

export function GridField(props: Props) {
  return (
    <TextField
      name="crs"
      label={t("source.grid")}
      hint={t("source.grid.hint")}
      suggestions={grids()}
      {...props}
    />
  );
}
