import "reflect-metadata";
import { createPrivateKey, KeyObject, randomBytes } from "node:crypto";
import { isIP } from "node:net";
import { AsnConvert } from "@peculiar/asn1-schema";
import {
  GeneralName,
  GeneralSubtree,
  GeneralSubtrees,
  id_ce_nameConstraints,
  NameConstraints,
} from "@peculiar/asn1-x509";
import * as x509 from "@peculiar/x509";
import { LOCAL_DOMAINS, LOCAL_NETWORKS } from "./local-names.ts";

/** Both in PEM. */
export interface Credentials {
  readonly cert: string;
  readonly key: string;
}

export interface Validity {
  readonly notBefore: Date;
  readonly notAfter: Date;
}

/** RFC 5280, 4.1.2.5, keeps this end for "no expiry". A terminal whose clock is years off must still sync. */
export const ALWAYS: Validity = { notBefore: new Date(0), notAfter: new Date("9999-12-31T23:59:59Z") };

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };

function newKeys(): Promise<CryptoKeyPair> {
  return crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
}

function inPem(certificate: x509.X509Certificate, key: CryptoKey): Credentials {
  return {
    cert: `${certificate.toString("pem")}\n`,
    key: KeyObject.from(key).export({ type: "pkcs8", format: "pem" }).toString(),
  };
}

function forServersOnly(): x509.Extension {
  return new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]);
}

function forLocalNamesOnly(): x509.Extension {
  const names = [
    ...LOCAL_DOMAINS.map((dNSName) => ({ dNSName })),
    ...LOCAL_NETWORKS.map((iPAddress) => ({ iPAddress })),
  ];
  const permittedSubtrees = new GeneralSubtrees(
    names.map((name) => new GeneralSubtree({ base: new GeneralName(name) })),
  );
  return new x509.Extension(
    id_ce_nameConstraints,
    true,
    AsnConvert.serialize(new NameConstraints({ permittedSubtrees })),
  );
}

export async function makeAuthority(): Promise<Credentials> {
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    // A browser that holds the authorities of two backends must be able to tell them apart.
    name: `CN=Taptill authority ${randomBytes(4).toString("hex")}`,
    ...ALWAYS,
    keys,
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
      forServersOnly(),
      forLocalNamesOnly(),
    ],
  });
  return inPem(certificate, keys.privateKey);
}

/** A server's certificate with a new key, for these host names and IP addresses. */
export async function issue(
  authority: Credentials,
  names: readonly string[],
  validity: Validity,
): Promise<Credentials> {
  const issuer = new x509.X509Certificate(authority.cert);
  const issuerKey = createPrivateKey(authority.key).export({ type: "pkcs8", format: "der" });
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.create({
    subject: "CN=Taptill backend",
    issuer: issuer.subjectName,
    ...validity,
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey("pkcs8", issuerKey, ALGORITHM, false, ["sign"]),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      await x509.AuthorityKeyIdentifierExtension.create(issuer.publicKey),
      forServersOnly(),
      new x509.SubjectAlternativeNameExtension(
        names.map((value): x509.JsonGeneralName => ({ type: isIP(value) ? "ip" : "dns", value })),
      ),
    ],
  });
  return inPem(certificate, keys.privateKey);
}
