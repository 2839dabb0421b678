import { resolve } from "node:path";
import { defineConfig } from "vite";

const here = (path: string) => resolve(import.meta.dirname, path);
const APPS = ["console", "crew", "demo", "help", "station"];
// A service worker needs a fixed address inside the folder that it controls.
const WORKERS = {
  "crew/worker": here("src/worker/worker.ts"),
  "help/worker": here("src/help/worker/worker.ts"),
};

export default defineConfig({
  root: here("src"),
  publicDir: here("public"),
  resolve: { alias: { "@shared": here("src/shared") } },
  build: {
    outDir: here("../rebato/pages"),
    emptyOutDir: true,
    rolldownOptions: {
      input: {
        ...Object.fromEntries(APPS.map((app) => [app, here(`src/${app}/index.html`)])),
        ...WORKERS,
      },
      output: {
        entryFileNames: ({ name }) => (name in WORKERS ? "[name].js" : "assets/[name]-[hash].js"),
      },
    },
  },
});
