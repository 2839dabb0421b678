import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { directory, isOutside } from "./coverage";
import { fix, inFigures, type Point } from "./fix";

interface Props {
  pin: Point | null;
  onMove(pin: Point): void;
}

export function PinPicker({ pin, onMove }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const moved = useRef(onMove);
  moved.current = onMove;
  const [state, setState] = useState<"loading" | "open" | "failed">("loading");
  const [area, setArea] = useState("");
  const known = directory.value;

  useEffect(() => {
    const closing = import("./pinMap")
      .then(({ openPinMap }) => {
        if (!element.current || !known) return;
        const start = pin ?? (isOutside.peek() ? null : fix.peek());
        const listener = { moved: (to: Point) => moved.current(to), entered: setArea };
        const close = openPinMap(element.current, known, start, listener);
        if (start) moved.current({ latitude: start.latitude, longitude: start.longitude });
        setState("open");
        return close;
      })
      .catch(() => setState("failed"));
    return () => void closing.then((close) => close?.());
  }, [known !== null]);

  if (state === "failed") {
    return (
      <p class="problem" role="alert">
        {t("map.failed")}
      </p>
    );
  }
  return (
    <div class="stack tight">
      <p id="map-hint">{t("map.hint")}</p>
      <div class="pin-map">
        <div ref={element} role="application" aria-label={t("map")} aria-describedby="map-hint" />
        {state === "open" && <Icon name="pin" />}
      </div>
      <p class="small" role="status">
        {state === "loading"
          ? t("loading")
          : [area, pin && inFigures(pin)].filter(Boolean).join(" · ")}
      </p>
      {known?.map.tiles && <p class="small">{known.map.attribution}</p>}
    </div>
  );
}
