import type { Role } from "@shared/api/types";
import { AT_THE_DESK, COMMANDERS, MANAGERS, REVIEWERS } from "@shared/session";
import type { ComponentType } from "preact";
import { OpenCallouts } from "./callouts/OpenCallouts";
import { PastCallouts } from "./callouts/PastCallouts";
import { RaiseAlarm } from "./callouts/RaiseAlarm";
import { CentreSettings } from "./centre/CentreSettings";
import { DemandLog } from "./centre/DemandLog";
import { openCallouts, quarantine } from "./data";
import { Desk } from "./desk/Desk";
import { queued } from "./desk/state";
import { HealthPage } from "./health/HealthPage";
import { Imports } from "./imports/Imports";
import { Layouts } from "./layouts/Layouts";
import { Members } from "./members/Members";
import { MessageLog } from "./messages/MessageLog";
import { Quarantine } from "./messages/Quarantine";
import { Organisation } from "./Organisation";
import { Places } from "./places/Places";
import { Recordings } from "./recordings/Recordings";
import { Sources } from "./sources/Sources";
import { Stations } from "./stations/Stations";
import type { t } from "./text";

export interface Page {
  path: string;
  title: Parameters<typeof t>[0];
  /** `id` is what follows the path in the address. */
  view: ComponentType<{ id?: string }>;
  roles: Role[];
  /** A brigade never meets it. */
  isForCentres?: boolean;
  /** How many things wait there, if any. */
  count?: () => string | undefined;
}

function countOpen(): string | undefined {
  const count = openCallouts.data.value?.length;
  return count ? String(count) : undefined;
}

const countQueued = () => (queued.value.length ? String(queued.value.length) : undefined);

function countQuarantined(): string | undefined {
  const page = quarantine.data.value;
  return page?.items.length ? `${page.items.length}${page.next_cursor ? "+" : ""}` : undefined;
}

/** The navigation, in order. A new page needs only a line here. */
export const PAGES: Page[] = [
  {
    path: "desk",
    title: "desk",
    view: Desk,
    roles: AT_THE_DESK,
    isForCentres: true,
    count: countQueued,
  },
  { path: "demands", title: "demandLog", view: DemandLog, roles: AT_THE_DESK, isForCentres: true },
  {
    path: "recordings",
    title: "recordings",
    view: Recordings,
    roles: REVIEWERS,
    isForCentres: true,
  },
  {
    path: "callouts",
    title: "openCallouts",
    view: OpenCallouts,
    roles: COMMANDERS,
    count: countOpen,
  },
  { path: "raise", title: "raise", view: RaiseAlarm, roles: COMMANDERS },
  { path: "past", title: "pastCallouts", view: PastCallouts, roles: COMMANDERS },
  {
    path: "quarantine",
    title: "quarantine",
    view: Quarantine,
    roles: COMMANDERS,
    count: countQuarantined,
  },
  { path: "messages", title: "messages", view: MessageLog, roles: COMMANDERS },
  { path: "map", title: "map", view: Places, roles: COMMANDERS },
  { path: "members", title: "members", view: Members, roles: COMMANDERS },
  { path: "stations", title: "stationsAndUnits", view: Stations, roles: COMMANDERS },
  { path: "sources", title: "sources", view: Sources, roles: COMMANDERS },
  { path: "layouts", title: "layouts", view: Layouts, roles: MANAGERS },
  { path: "import", title: "import", view: Imports, roles: MANAGERS },
  { path: "health", title: "health", view: HealthPage, roles: COMMANDERS },
  {
    path: "centre",
    title: "centreSettings",
    view: CentreSettings,
    roles: MANAGERS,
    isForCentres: true,
  },
  { path: "organisation", title: "organisation", view: Organisation, roles: ["admin"] },
];
