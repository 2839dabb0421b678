import { useEffect, useState } from "preact/hooks";
import { t } from "../text";
import { Button } from "../ui/controls";
import type { Call } from "./call";

type Loaded = typeof import("../../room/citizen/CitizenRoom");

/** The room's code is fetched only now, so that the first screen stays small. */
export function Conversation({ call }: { call: Call }) {
  const [loaded, setLoaded] = useState<Loaded | "failed">();
  useEffect(() => {
    import("../../room/citizen/CitizenRoom").then(setLoaded, () => setLoaded("failed"));
  }, []);
  if (!loaded) return <p>{t("loading")}</p>;
  if (loaded !== "failed") return <loaded.CitizenRoom call={call} />;
  // A browser remembers a failed import until the page is loaded again. The call survives that.
  return (
    <div class="card trouble">
      <p>{t("call.noRoom")}</p>
      <Button onClick={() => location.reload()}>{t("retry")}</Button>
    </div>
  );
}
