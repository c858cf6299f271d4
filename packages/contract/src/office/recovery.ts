import { editionView } from "./editions.ts";
import { editionRoute, reasonSchema } from "./route.ts";

export const recoveryRoutes = {
  declareRestore: editionRoute({
    method: "POST",
    path: "/restored",
    summary: "Say that the database was restored from a backup, without waiting for a terminal to show it",
    permission: "manage",
    input: { reason: reasonSchema },
    output: editionView,
  }),
};
