import { Problem } from "@shared/api/problem";
import type { paths } from "@shared/api/schema";
import createClient from "openapi-fetch";
import type { Entry, Routing, Schemas } from "./model";
import { abortAfter, type UploadFacts, upload } from "./upload";

const PATIENCE_MS = 10_000;

type Reply<T> = Promise<{ data?: T; error?: Schemas["Problem"]; response: Response }>;

async function unwrap<T>(pending: Reply<T>): Promise<T> {
  const { data, error, response } = await pending.catch(() => {
    throw new Problem(0, "offline");
  });
  if (response.ok) return data as T;
  if (!error?.code) throw new Problem(503, "unavailable");
  throw new Problem(response.status, error.code, error.detail, error.errors);
}

/** A 401 may only mean that a new pass is on its way. */
export function mayPassLater(error: unknown): boolean {
  const problem = Problem.from(error);
  return problem.isWorthRetrying || problem.status === 401;
}

/** The routes that a room's pass opens. */
export class RoomApi {
  pass = "";

  private readonly client = createClient<paths>({
    cache: "no-store",
    fetch: (request) => {
      request.headers.set("Authorization", `Bearer ${this.pass}`);
      return fetch(request, { signal: abortAfter(PATIENCE_MS) });
    },
  });

  async entries(): Promise<Entry[]> {
    const found: Entry[] = [];
    let cursor: string | undefined;
    do {
      const query = { cursor };
      const page = await unwrap(this.client.GET("/v1/room/entries", { params: { query } }));
      found.push(...page.items);
      cursor = page.next_cursor ?? undefined;
    } while (cursor);
    return found;
  }

  relays(): Promise<Schemas["RelaysOut"]> {
    return unwrap(this.client.GET("/v1/room/relays"));
  }

  async setDevices(body: Schemas["DevicesIn"]): Promise<void> {
    await unwrap(this.client.PUT("/v1/room/devices", { body }));
  }

  async setRouting(body: Routing): Promise<void> {
    await unwrap(this.client.PUT("/v1/room/routing", { body }));
  }

  upload(file: Blob, facts: UploadFacts): Promise<string> {
    return upload(file, facts, (body) => unwrap(this.client.POST("/v1/room/uploads", { body })));
  }

  async photoUrl(upload_id: string): Promise<string> {
    const params = { path: { upload_id } };
    return (await unwrap(this.client.GET("/v1/room/uploads/{upload_id}", { params }))).url;
  }

  async leave(): Promise<void> {
    await unwrap(this.client.DELETE("/v1/room"));
  }
}
