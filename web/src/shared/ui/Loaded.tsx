import type { ComponentChildren } from "preact";
import { connection } from "../live/connection";
import type { Resource } from "../live/resource";
import { explain, t } from "../text";
import { Notice } from "./Notice";

interface Props<T> {
  resource: Resource<T>;
  children: (data: T) => ComponentChildren;
}

/** The loading, error and out-of-date states of a view. */
export function Loaded<T>({ resource, children }: Props<T>) {
  const data = resource.data.value;
  const problem = resource.problem.value;
  const isExplainedByOfflineNotice = data !== undefined && connection.value === "offline";
  return (
    <>
      {problem && !isExplainedByOfflineNotice && (
        <Notice tone="warning">
          <span>
            {explain(problem)} {data !== undefined && t("outOfDate")}
          </span>
          <button type="button" onClick={() => resource.refresh()}>
            {t("tryAgain")}
          </button>
        </Notice>
      )}
      {data === undefined && !problem && (
        <p class="empty" role="status">
          {t("loading")}
        </p>
      )}
      {data !== undefined && children(data)}
    </>
  );
}
