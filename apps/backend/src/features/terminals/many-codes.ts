import { setUpRoutes, terminalRoutes } from "@taptill/contract/office";
import { operation, runWithin } from "../actions/operation.ts";
import { createEnrolmentCode } from "./operations.ts";

export const createEnrolmentCodes = operation(
  setUpRoutes.createEnrolmentCodes,
  async (scope, { positionIds, validSeconds }) => {
    const made = [];
    for (const positionId of positionIds) {
      const input = { positionId, validSeconds };
      made.push({
        positionId,
        ...(await runWithin(scope, terminalRoutes.createEnrolmentCode, createEnrolmentCode, input)),
      });
    }
    return made;
  },
);
