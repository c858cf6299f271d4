// The window of `taptill demo` and `taptill terminal`: the desktop app's own, with no service, since those run theirs.
import { app } from "electron";
import { createWindow, lockDown } from "./window.ts";

// Other users can read a command line, and these addresses hold secrets.
const { pages, profile }: { pages: [string, ...string[]]; profile: string } = JSON.parse(
  process.env.TAPTILL_WINDOW ?? "",
);
delete process.env.TAPTILL_WINDOW;

app.setPath("userData", profile);
lockDown(() => pages);
void app
  .whenReady()
  .then(() => createWindow().loadURL(pages[0]))
  .then(
    () => process.stdout.write("taptill window shown\n"),
    () => app.exit(1),
  );
