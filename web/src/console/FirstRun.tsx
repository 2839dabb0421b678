import { useRoster } from "./data";
import { isCentre } from "./desk/state";
import { t } from "./text";
import { Steps } from "./ui/Steps";

/** Leads a new installation to its first alarm, and goes away once every step is done. */
export function FirstRun() {
  const roster = useRoster("stations", "units", "members", "sources").data.value;
  // A centre may keep its own dispatch system, and then never has a station.
  if (!roster || (isCentre.value && roster.stations.length === 0)) return null;
  const steps = [
    { name: "station", path: "stations", isDone: roster.stations.length > 0 },
    { name: "unit", path: "stations", isDone: roster.units.length > 0 },
    {
      name: "members",
      path: "members",
      isDone: roster.members.some((each) => each.station_ids.length > 0),
    },
    { name: "source", path: "sources", isDone: roster.sources.length > 0 },
  ] as const;
  return (
    <Steps
      title={t("firstRun")}
      steps={steps.map(({ name, path, isDone }) => ({
        title: t(`firstRun.${name}`),
        why: t(`firstRun.${name}.why`),
        href: `#/${path}`,
        isDone,
      }))}
    />
  );
}
