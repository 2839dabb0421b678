import { Doorway } from "@shared/account/Doorway";
import { LanguagePicker } from "@shared/account/LanguagePicker";
import { SignOutButton } from "@shared/account/SignOutButton";
import { appAddress, route } from "@shared/route";
import { hasRole, me } from "@shared/session";
import { Brand } from "@shared/ui/Brand";
import { ConnectionBadge, OfflineNotice } from "@shared/ui/ConnectionState";
import { Empty } from "@shared/ui/Notice";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { openCallouts, quarantine, status } from "./data";
import { PAGES, type Page } from "./pages";
import { StatusNotices } from "./StatusNotices";
import { t } from "./text";

export function Console() {
  const pages = PAGES.filter(({ roles }) => hasRole(roles));
  if (pages.length) return <Desk pages={pages} />;
  return (
    <Doorway title={me().member.name}>
      <p>{t("notForYou")}</p>
      <a class="button primary" href={appAddress("crew")}>
        {t("toCrewApp")}
      </a>
      <SignOutButton />
    </Doorway>
  );
}

function Desk({ pages }: { pages: Page[] }) {
  const [path, id] = route.value;
  const page = path ? pages.find((each) => each.path === path) : pages[0];
  const title = t(page?.title ?? "noSuchPage");
  const openCount = openCallouts.data.value?.length;
  const heading = useRef<HTMLHeadingElement>(null);

  useEffect(() => openCallouts.watch(), []);
  useEffect(() => quarantine.watch(), []);
  useEffect(() => status.watch(), []);
  useEffect(() => {
    document.title = `${openCount ? `(${openCount}) ` : ""}${title} · Rebato`;
  }, [title, openCount]);
  // As after a page load, the keyboard and a screen reader start from the top of the new page.
  useLayoutEffect(() => heading.current?.focus(), [page]);

  return (
    <div class="console">
      <button type="button" class="skip" onClick={() => heading.current?.focus()}>
        {t("skip")}
      </button>
      <Sidebar pages={pages} current={page} />
      <main class="stack">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <OfflineNotice />
        <StatusNotices isOnHealthPage={page?.path === "health"} />
        {page ? <page.view id={id} /> : <Empty>{t("noSuchPage.hint")}</Empty>}
      </main>
    </div>
  );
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
        {pages.map((page) => (
          <a
            key={page.path}
            href={`#/${page.path}`}
            aria-current={page === current ? "page" : undefined}
          >
            {t(page.title)} {page.count?.() && <span class="count">{page.count()}</span>}
          </a>
        ))}
      </nav>
      <div class="account">
        <strong>{member.name}</strong>
        {member.station_ids.length > 0 && <a href={appAddress("crew")}>{t("toCrewApp")}</a>}
        <div class="row">
          <LanguagePicker />
          <SignOutButton />
        </div>
      </div>
    </header>
  );
}
