import { networkRoutes } from "@taptill/contract/office";
import { globalOperation } from "../actions/operation.ts";
import { describeNetwork } from "./network.ts";

export const getNetwork = globalOperation(networkRoutes.getNetwork, async ({ context }) =>
  describeNetwork(context.listener),
);
