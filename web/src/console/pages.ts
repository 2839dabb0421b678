import type { Role } from "@shared/api/types";
import { AT_THE_DESK, COMMANDERS, MANAGERS, REVIEWERS } from "@shared/session";
import type { ComponentType } from "preact";
import { OpenCallouts } from "./callouts/OpenCallouts";
import { PastCallouts } from "./callouts/PastCallouts";
import { RaiseAlarm } from "./callouts/RaiseAlarm";
import { CentreSettings } from "./centre/CentreSettings";
import { DemandLog } from "./centre/DemandLog";
import { countOpenAlarms, quarantine } from "./data";
import { Desk } from "./desk/Desk";
import { queued } from "./desk/state";
import { Dispatch } from "./dispatch/Dispatch";
import { helpRequests, incidents } from "./dispatch/overview";
import type { t } from "./dispatch/text";
import { Handbook } from "./handbook/Handbook";
import { HealthPage } from "./health/HealthPage";
import { Imports } from "./imports/Imports";
import { Archive } from "./incidents/Archive";
import { Layouts } from "./layouts/Layouts";
import { Members } from "./members/Members";
import { MessageLog } from "./messages/MessageLog";
import { Quarantine } from "./messages/Quarantine";
import { Organisation } from "./Organisation";
import { Places } from "./places/Places";
import { Reaching } from "./reaching/Reaching";
import { Recordings } from "./recordings/Recordings";
import { Reports } from "./reports/Reports";
import { Readiness } from "./roster/Readiness";
import { Roster } from "./roster/Roster";
import { Sources } from "./sources/Sources";
import { Stations } from "./stations/Stations";

export interface Page {
  path: string;
  title: Parameters<typeof t>[0];
  /** `id` is what follows the path in the address. */
  view: ComponentType<{ id?: string }>;
  roles: Role[];
  /** A brigade never meets it. */
  isForCentres?: boolean;
  /** The console opens on the first of these that the member may see. */
  isLanding?: boolean;
  /** How many things wait there, if any. */
  count?: () => string | undefined;
}

function countOpen(): string | undefined {
  const count = countOpenAlarms();
  return count ? String(count) : undefined;
}

const countQueued = () => (queued.value.length ? String(queued.value.length) : undefined);

function countQuarantined(): string | undefined {
  const page = quarantine.data.value;
  return page?.items.length ? `${page.items.length}${page.next_cursor ? "+" : ""}` : undefined;
}

function countIncidents(): string | undefined {
  const count = incidents.value.length + helpRequests.value.length;
  return count ? String(count) : undefined;
}

/** The navigation, in order. A new page needs only a line here. */
export const GROUPS: { title: Page["title"]; pages: Page[] }[] = [
  {
    title: "group.operations",
    pages: [
      {
        path: "desk",
        title: "desk",
        view: Desk,
        roles: AT_THE_DESK,
        isForCentres: true,
        isLanding: true,
        count: countQueued,
      },
      {
        path: "dispatch",
        title: "dispatch",
        view: Dispatch,
        roles: COMMANDERS,
        count: countIncidents,
      },
      {
        path: "callouts",
        title: "openCallouts",
        view: OpenCallouts,
        roles: COMMANDERS,
        isLanding: true,
        count: countOpen,
      },
      { path: "raise", title: "raise", view: RaiseAlarm, roles: COMMANDERS },
      {
        path: "quarantine",
        title: "quarantine",
        view: Quarantine,
        roles: COMMANDERS,
        count: countQuarantined,
      },
      { path: "map", title: "map", view: Places, roles: COMMANDERS },
      { path: "health", title: "health", view: HealthPage, roles: COMMANDERS },
    ],
  },
  {
    title: "group.records",
    pages: [
      {
        path: "demands",
        title: "demandLog",
        view: DemandLog,
        roles: AT_THE_DESK,
        isForCentres: true,
      },
      {
        path: "recordings",
        title: "recordings",
        view: Recordings,
        roles: REVIEWERS,
        isForCentres: true,
      },
      { path: "readiness", title: "page.readiness", view: Readiness, roles: COMMANDERS },
      { path: "incidents", title: "incidents", view: Archive, roles: COMMANDERS },
      { path: "past", title: "pastCallouts", view: PastCallouts, roles: COMMANDERS },
      { path: "reports", title: "page.reports", view: Reports, roles: COMMANDERS },
      { path: "messages", title: "messages", view: MessageLog, roles: COMMANDERS },
    ],
  },
  {
    title: "group.setup",
    pages: [
      { path: "members", title: "members", view: Members, roles: COMMANDERS },
      { path: "roster", title: "page.roster", view: Roster, roles: COMMANDERS },
      { path: "stations", title: "stationsAndUnits", view: Stations, roles: COMMANDERS },
      { path: "reaching", title: "reaching", view: Reaching, roles: MANAGERS },
      { path: "handbook", title: "handbook", view: Handbook, roles: MANAGERS },
      { path: "sources", title: "sources", view: Sources, roles: COMMANDERS },
      { path: "layouts", title: "layouts", view: Layouts, roles: MANAGERS },
      { path: "import", title: "import", view: Imports, roles: MANAGERS },
      {
        path: "centre",
        title: "centreSettings",
        view: CentreSettings,
        roles: MANAGERS,
        isForCentres: true,
      },
      { path: "organisation", title: "organisation", view: Organisation, roles: ["admin"] },
    ],
  },
];

export const PAGES = GROUPS.flatMap(({ pages }) => pages);
