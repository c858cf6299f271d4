import { useQuery } from "@tanstack/react-query";
import { AUTHORITY_FILE_PATH, type NetworkView } from "@taptill/contract/office";
import { Button, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useData, useOffice } from "../api/office.ts";
import { Facts, Secret, Section } from "../parts/layout.tsx";

const ADDRESS = phrase("Backend address");

function isPageOnLoopback(): boolean {
  return /^(127\.[\d.]+|localhost|\[::1\])$/.test(location.hostname);
}

/** The address by which this page came is known to work from another computer, and may be a proxy's. */
export function addressesForTerminals({ addresses }: NetworkView): readonly string[] {
  return isPageOnLoopback() && addresses.length > 0 ? addresses : [location.origin];
}

/** What to type into a terminal. */
export function BackendAddresses({ network }: { readonly network: NetworkView }): ReactNode {
  const { say } = useLocale();
  const addresses = addressesForTerminals(network);
  const advice = network.exposed
    ? phrase("This computer is on no network, so only a terminal on it can connect.")
    : phrase("Only a terminal on this computer can connect. For others, start the backend with {flags}.");
  return (
    <>
      {addresses.map((address) => (
        <Secret key={address} label={ADDRESS} value={address} />
      ))}
      {addresses.length > 1 && (
        <p className="soft">
          {say(phrase("This computer is on several networks. Use the address on the terminals’ one."))}
        </p>
      )}
      {isPageOnLoopback() && network.addresses.length === 0 && (
        <p className="soft">{say(advice, { flags: "--tls-auto --host 0.0.0.0" })}</p>
      )}
    </>
  );
}

function downloadAuthority(): void {
  Object.assign(document.createElement("a"), { href: AUTHORITY_FILE_PATH, download: "" }).click();
}

export function NetworkSection(): ReactNode {
  const { say } = useLocale();
  const network = useData("getNetwork", {}, "live");
  const { authorityFingerprint, version } = network;
  return (
    <Section
      title={phrase("Network")}
      intro={
        authorityFingerprint === null
          ? undefined
          : phrase(
              "Terminals need no certificate. To end a browser’s warning, install this one as a trusted authority.",
            )
      }
      actions={
        authorityFingerprint !== null && (
          <Button icon={Download} onClick={downloadAuthority}>
            {say(phrase("Download certificate"))}
          </Button>
        )
      }
    >
      <BackendAddresses network={network} />
      <Facts
        lines={[
          [phrase("Backend's version"), version],
          // With spaces it can break across lines, and reads as browsers show it.
          [phrase("Certificate’s SHA-256 fingerprint"), authorityFingerprint?.replaceAll(":", " ")],
        ]}
      />
    </Section>
  );
}

/** On every page, for whoever can mend it. A page that came over HTTPS has a proxy in front that does the encrypting. */
export function PlainHttpNotice(): ReactNode {
  const { say } = useLocale();
  const { call, can } = useOffice();
  const isPlain = location.protocol === "http:" && can("getNetwork");
  const { data } = useQuery({ queryKey: ["network"], queryFn: () => call("getNetwork", {}), enabled: isPlain });
  if (!isPlain || (isPageOnLoopback() && !data?.exposed)) return null;
  return (
    <div className="stale">
      <Notice tone="warn" title={say(phrase("This backend is on the network without encryption"))}>
        {say(
          phrase(
            "Anyone on the network can read the card keys and passwords. Start the backend with {flag}, then choose “Change address” in each terminal’s settings.",
          ),
          { flag: "--tls-auto" },
        )}
      </Notice>
    </div>
  );
}
