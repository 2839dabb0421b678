import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Listing } from "../api/types";
import type { Subject } from "../live/changes";
import { useResource } from "../live/resource";
import { t } from "../text";
import { Loaded } from "./Loaded";
import { Empty } from "./Notice";

type FetchPage<T> = (cursor?: string) => Promise<Listing<T>>;

/** Always from the top, so that a new entry leaves neither a gap nor a double between pages. */
async function fetchPages<T>(fetchPage: FetchPage<T>, count: number): Promise<Listing<T>> {
  let listing = await fetchPage();
  for (let fetched = 1; fetched < count && listing.next_cursor; fetched += 1) {
    const page = await fetchPage(listing.next_cursor);
    listing = { ...page, items: [...listing.items, ...page.items] };
  }
  return listing;
}

interface Props<T> {
  fetchPage: FetchPage<T>;
  subjects: Subject[];
  restMs?: number;
  empty: string;
  children: (items: T[]) => ComponentChildren;
}

export function Paged<T>({ fetchPage, subjects, restMs, empty, children }: Props<T>) {
  const pageCount = useRef(1);
  const listing = useResource(() => fetchPages(fetchPage, pageCount.current), subjects, "", {
    restMs,
  });
  const showOlder = () => {
    pageCount.current += 1;
    void listing.refresh();
  };
  return (
    <Loaded resource={listing}>
      {({ items, next_cursor }) => (
        <>
          {items.length ? children(items) : <Empty>{empty}</Empty>}
          {next_cursor && (
            <button type="button" onClick={showOlder}>
              {t("showOlder")}
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}
