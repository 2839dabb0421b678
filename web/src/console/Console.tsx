import { Doorway } from "@shared/account/Doorway";
import { LanguagePicker } from "@shared/account/LanguagePicker";
import { SignOutButton } from "@shared/account/SignOutButton";
import { UnsentElsewhere } from "@shared/incident/Channel";
import { together } from "@shared/live/changes";
import { appAddress, route } from "@shared/route";
import { AT_THE_DESK, COMMANDERS, hasRole, MANAGERS, me } from "@shared/session";
import { Brand } from "@shared/ui/Brand";
import { ConnectionBadge, OfflineNotice } from "@shared/ui/ConnectionState";
import { Urgent } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { Empty } from "@shared/ui/Notice";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { countOpenAlarms, hardToReach, openCallouts, quarantine, status } from "./data";
import { leaveDesk } from "./desk/actions";
import { watchDesk } from "./desk/attendance";
import { DeskNotices } from "./desk/DeskNotices";
import { Offer } from "./desk/Offer";
import { OwnState } from "./desk/OwnState";
import { flash } from "./desk/ringing";
import { desk, isCentre } from "./desk/state";
import { DispatchNotices } from "./dispatch/DispatchNotices";
import { listenForKeys } from "./dispatch/keys";
import { watchDispatch } from "./dispatch/overview";
import { SoundWarning } from "./dispatch/Sound";
import { StrandedUnits } from "./dispatch/StrandedUnits";
import { t } from "./dispatch/text";
import { GROUPS, PAGES, type Page } from "./pages";
import { HardToReachNotice } from "./reaching/HardToReach";
import { GapNotice } from "./roster/GapNotice";
import { StatusNotices } from "./StatusNotices";

/** Where what can wait until tomorrow must not take up room. */
const URGENT_PAGES: (string | undefined)[] = ["desk", "dispatch", "raise"];

export function Console() {
  const [isCommander, isAtTheDesk] = [hasRole(COMMANDERS), hasRole(AT_THE_DESK)];
  useEffect(() => (isCommander ? watchAlarms() : undefined), [isCommander]);
  useEffect(() => (isAtTheDesk ? watchDesk() : undefined), [isAtTheDesk]);

  const pages = PAGES.filter(
    (page) => hasRole(page.roles) && (isCentre.value || !page.isForCentres),
  );
  if (pages.length) return <Frame pages={pages} />;
  return (
    <Doorway title={me().member.name}>
      {isAtTheDesk ? (
        <Loaded resource={desk}>{() => <p>{t("notACentre")}</p>}</Loaded>
      ) : (
        <p>{t("notForYou")}</p>
      )}
      <a class="button primary" href={appAddress("crew")}>
        {t("toCrewApp")}
      </a>
      <SignOutButton />
    </Doorway>
  );
}

function watchAlarms(): () => void {
  return together(
    openCallouts.watch(),
    quarantine.watch(),
    status.watch(),
    hardToReach.watch(),
    watchDispatch(),
    listenForKeys(),
  );
}

function Frame({ pages }: { pages: Page[] }) {
  const [path, id] = route.value;
  const page = pages.find((each) => (path ? each.path === path : each.isLanding));
  const title = t(page?.title ?? "noSuchPage");
  const heading = useRef<HTMLHeadingElement>(null);
  const isOnDesk = page?.path === "desk";

  // As after a page load, the keyboard and a screen reader start from the top of the new page.
  useLayoutEffect(() => heading.current?.focus(), [page]);

  return (
    <Urgent.Provider value={<Offer />}>
      <div class="console">
        <TabTitle title={title} />
        <button type="button" class="skip" onClick={() => heading.current?.focus()}>
          {t("skip")}
        </button>
        <Sidebar pages={pages} current={page} />
        <main class="stack">
          <div class="spread">
            <h1 ref={heading} tabIndex={-1}>
              {title}
            </h1>
            {page?.path === "dispatch" && <SoundWarning />}
            <OwnState isOnDesk={isOnDesk} />
          </div>
          <Offer />
          <OfflineNotice />
          {hasRole(COMMANDERS) && <StrandedUnits />}
          <DeskNotices isOnDesk={isOnDesk} />
          {hasRole(COMMANDERS) && <StatusNotices isOnHealthPage={page?.path === "health"} />}
          {hasRole(COMMANDERS) && <DispatchNotices />}
          {hasRole(MANAGERS) && !URGENT_PAGES.includes(page?.path) && page?.path !== "reaching" && (
            <>
              <HardToReachNotice />
              <GapNotice />
            </>
          )}
          {page ? <page.view id={id} /> : <Empty>{t("noSuchPage.hint")}</Empty>}
          <UnsentElsewhere />
        </main>
      </div>
    </Urgent.Provider>
  );
}

function TabTitle({ title }: { title: string }) {
  const openCount = countOpenAlarms();
  const text = flash.value ?? `${openCount ? `(${openCount}) ` : ""}${title} · Rebato`;
  useEffect(() => {
    document.title = text;
  }, [text]);
  return null;
}

function Sidebar({ pages, current }: { pages: Page[]; current?: Page }) {
  const { member, organisation } = me();
  return (
    <header class="sidebar">
      <div>
        <div class="spread">
          <Brand />
          <ConnectionBadge />
        </div>
        <p class="muted">{organisation.name}</p>
      </div>
      <nav>
        {GROUPS.map((group) => (
          <Links
            key={group.title}
            title={t(group.title)}
            pages={group.pages.filter((page) => pages.includes(page))}
            current={current}
          />
        ))}
      </nav>
      <div class="account">
        <strong>{member.name}</strong>
        {member.station_ids.length > 0 && <a href={appAddress("crew")}>{t("toCrewApp")}</a>}
        <div class="row">
          <LanguagePicker />
          <SignOutButton before={leaveDesk} />
        </div>
      </div>
    </header>
  );
}

function Links({ title, pages, current }: { title: string; pages: Page[]; current?: Page }) {
  if (pages.length === 0) return null;
  return (
    <ul aria-label={title} data-title={title}>
      {pages.map((page) => (
        <li key={page.path}>
          <a href={`#/${page.path}`} aria-current={page === current ? "page" : undefined}>
            {t(page.title)} {page.count?.() && <span class="count">{page.count()}</span>}
          </a>
        </li>
      ))}
    </ul>
  );
}
