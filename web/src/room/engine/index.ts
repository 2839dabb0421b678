/** A room without its screens. `Room`, in model.ts, is the whole interface. */

export type * from "./model";
export { RoomSession } from "./session";
