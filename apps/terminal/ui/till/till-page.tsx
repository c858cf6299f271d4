import type { ReactNode } from "react";
import { Counter } from "../shell/counter.tsx";
import { Basket } from "./basket.tsx";
import { Catalogue } from "./catalogue.tsx";
import { LastOrder } from "./last-order.tsx";

export function TillPage(): ReactNode {
  return (
    <Counter ticket={<Basket />} besideSuccess={<LastOrder />}>
      <Catalogue />
    </Counter>
  );
}
