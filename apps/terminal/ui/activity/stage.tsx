import { Fact, useLocale } from "@taptill/ui-kit";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Scene } from "./scene.ts";

/** Draws a scene, as large as the space it is given. */
export function Stage({ scene, children }: { readonly scene: Scene; readonly children?: ReactNode }): ReactNode {
  const { money } = useLocale();
  const { tone, icon: Icon, beckons = false, kicker, title, amount, facts = [], advice, duty } = scene;
  return (
    <div className="stage" data-tone={tone} data-beckons={beckons}>
      <div className="stage-scene">
        <div className="stage-icon">
          <Icon />
        </div>
        <div className="stage-words" role="status">
          {kicker && <p className="stage-kicker">{kicker}</p>}
          <h2>{title}</h2>
          {typeof amount === "number" && <p className="stage-amount">{money(Math.abs(amount))}</p>}
          {advice && <p className="stage-advice">{advice}</p>}
          {facts.length > 0 && (
            <dl className="stage-facts">
              {facts.map(([label, value]) => (
                <Fact key={label} label={label}>
                  {value}
                </Fact>
              ))}
            </dl>
          )}
          {duty && (
            <p className="stage-duty">
              <TriangleAlert />
              {duty}
            </p>
          )}
        </div>
      </div>
      {children && <div className="stage-actions">{children}</div>}
    </div>
  );
}
