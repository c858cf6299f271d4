import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { followService } from "./connection/frames.ts";

const root = document.getElementById("root");
if (root === null) throw new Error("index.html has no #root");
createRoot(root).render(<App />);
void followService();
