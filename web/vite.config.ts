import { resolve } from "node:path";
import { defineConfig } from "vite";

const here = (path: string) => resolve(import.meta.dirname, path);
const APPS = ["console", "crew", "demo"];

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
        worker: here("src/worker/worker.ts"),
      },
      output: {
        // A service worker needs a fixed address inside the folder that it controls.
        entryFileNames: ({ name }) =>
          name === "worker" ? "crew/worker.js" : "assets/[name]-[hash].js",
      },
    },
  },
});
