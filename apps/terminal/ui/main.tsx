import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { hearDesktop } from "./connection/desktop-events.ts";
import { followService } from "./connection/frames.ts";
import { askDesktop } from "./settings/desktop-panel.tsx";

const root = document.getElementById("root");
if (root === null) throw new Error("index.html has no #root");
createRoot(root).render(<App />);
hearDesktop("taptill-close", () => askDesktop("quit"));
void followService();
