import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Lane, Room } from "../engine";

// An open line outlives its box, as when an agent looks at another page.
const drafts = new WeakMap<Room, Partial<Record<Lane, string>>>();

interface Props {
  room: Room;
  lane: Lane;
  label: string;
  hint: string;
  /** The name of a button that ends the line, for those who would not think of Enter. */
  send?: string;
}

export function Writer({ room, lane, label, hint, send }: Props) {
  const box = useRef<HTMLTextAreaElement>(null);
  const id = useId();
  const isShut = ["replaced", "ended"].includes(room.status.value);
  useLayoutEffect(() => {
    if (box.current) box.current.value = drafts.get(room)?.[lane] ?? "";
  }, [room, lane]);

  // A line break comes from pasting, and from phone keyboards that report no keys.
  function write(value: string): void {
    const finished = value.split("\n");
    const open = finished.pop() ?? "";
    for (const line of finished) {
      room.type(lane, line);
      room.endLine(lane);
    }
    room.type(lane, open);
    drafts.set(room, { ...drafts.get(room), [lane]: open });
    if (finished.length && box.current) box.current.value = open;
  }
  function endLine(): void {
    write(`${box.current?.value ?? ""}\n`);
    box.current?.focus();
  }
  function endOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    endLine();
  }

  return (
    <div class="field room-writer">
      <label for={id}>{label}</label>
      <textarea
        id={id}
        ref={box}
        rows={2}
        dir="auto"
        enterkeyhint="send"
        readOnly={isShut}
        aria-describedby={`${id}-hint`}
        onInput={(event) => write(event.currentTarget.value)}
        onKeyDown={endOnEnter}
      />
      {send && (
        <button type="button" class="button main" onClick={endLine}>
          {send}
        </button>
      )}
      <small id={`${id}-hint`}>{hint}</small>
    </div>
  );
}
