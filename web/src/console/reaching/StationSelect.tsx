import type { Station } from "@shared/api/types";
import { Select } from "@shared/forms/fields";
import { namedOptions } from "../data";
import { t } from "./text";

export function StationSelect({ stations }: { stations: Station[] }) {
  return (
    <Select
      name="station_id"
      label={t("tests.station")}
      options={namedOptions(stations)}
      initial={stations.length === 1 ? stations[0]?.id : ""}
      required
    />
  );
}
