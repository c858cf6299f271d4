import type { ReactNode } from "react";
import { Counter } from "../shell/counter.tsx";
import { Basket } from "./basket.tsx";
import { Catalogue } from "./catalogue.tsx";

export function TillPage(): ReactNode {
  return (
    <Counter ticket={<Basket />}>
      <Catalogue />
    </Counter>
  );
}
