import type { Room, RoomOptions } from "./model";

export const RoomSession = class {} as unknown as new (options: RoomOptions) => Room;
