import { useRef } from "react";

/** Wraps what arms the reader, so that the second touch of a double touch is dropped and raises no complaint. */
export function useArm(arm: () => Promise<unknown>): () => Promise<void> {
  const underWay = useRef(false);
  return async () => {
    if (underWay.current) return;
    underWay.current = true;
    await arm();
    underWay.current = false;
  };
}
