import { recoveryRoutes } from "@taptill/contract/office";
import { operation } from "../actions/operation.ts";
import { startEpoch } from "./epochs.ts";

export const declareRestore = operation(recoveryRoutes.declareRestore, (scope) =>
  startEpoch(scope.context, scope, "declared"),
);
