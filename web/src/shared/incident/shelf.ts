import { storageKey } from "../storage";

const STORE = "things";

/** Things that outlast the page, files included, which `stored` cannot hold. */
export class Shelf<T extends { id: string }> {
  constructor(private readonly name: string) {}

  all(): Promise<T[]> {
    return this.use("readonly", (store) => store.getAll());
  }

  async put(thing: T): Promise<void> {
    await this.use("readwrite", (store) => store.put(thing));
  }

  remove(id: string): Promise<void> {
    return this.use("readwrite", (store) => store.delete(id));
  }

  /** Opened for each use, since a phone cuts the connection of a page in the background. */
  private async use<R>(
    mode: IDBTransactionMode,
    ask: (store: IDBObjectStore) => IDBRequest<R>,
  ): Promise<R> {
    const database = await new Promise<IDBDatabase>((resolve, reject) => {
      const opening = indexedDB.open(storageKey(this.name));
      opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "id" });
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
    return new Promise<R>((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      const request = ask(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    }).finally(() => database.close());
  }
}
