import { FilterBox, matches } from "@shared/ui/FilterBox";
import { Empty } from "@shared/ui/Notice";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../text";

const ROWS_AT_A_TIME = 50;

interface Props<Row> {
  rows: Row[];
  textOf: (row: Row) => string;
  empty: string;
  action: ComponentChildren;
  children: (rows: Row[]) => ComponentChildren;
}

/** Searches every row but draws only the first few, which keeps a long list quick. */
export function Filtered<Row>({ rows, textOf, empty, action, children }: Props<Row>) {
  const [filter, setFilter] = useState("");
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const found = rows.filter((row) => matches(textOf(row), filter));
  const shown = found.slice(0, limit);
  return (
    <>
      <div class="spread">
        <FilterBox value={filter} onChange={setFilter} />
        {action}
      </div>
      {shown.length ? children(shown) : <Empty>{rows.length ? t("noMatch") : empty}</Empty>}
      <div class="row">
        <p class="muted" role="status">
          {shown.length < rows.length && t("shown", { shown: shown.length, total: rows.length })}
        </p>
        {shown.length < found.length && (
          <button type="button" onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>
            {t("showMore")}
          </button>
        )}
      </div>
    </>
  );
}
