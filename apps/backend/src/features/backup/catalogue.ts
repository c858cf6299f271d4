import pg from "pg";
import type { Session } from "../../platform/database.ts";
import type { Header, Table } from "./file.ts";

// Everything is asked of the database, so that a table which a later migration adds cannot be forgotten.

const OURS = `c.relnamespace = 'public'::regnamespace
  and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')`;

export function quoted(name: string): string {
  return `public.${pg.escapeIdentifier(name)}`;
}

/** As COPY names it. */
export function withColumns({ name, columns }: Table): string {
  return `${quoted(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;
}

export function readTables(session: Session): Promise<Table[]> {
  return session.query(
    `select relname as name, array_agg(attname::text order by attnum) as columns
     from pg_class c join pg_attribute on attrelid = c.oid
     where relkind = 'r' and ${OURS} and attnum > 0 and not attisdropped and attgenerated = ''
     group by relname order by relname`,
  );
}

/** Sequences know no snapshot. Read after it was taken, they are past every number in it. */
export function readSequences(session: Session): Promise<Header["sequences"]> {
  return session.query(
    `select relname as name, pg_sequence_last_value(c.oid)::text as value from pg_class c
     where relkind = 'S' and ${OURS} order by relname`,
  );
}

export function readForeignKeys(session: Session): Promise<{ table: string; name: string; definition: string }[]> {
  return session.query(
    `select conrelid::regclass::text as "table", quote_ident(conname) as name, pg_get_constraintdef(k.oid) as definition
     from pg_constraint k join pg_class c on c.oid = conrelid where contype = 'f' and ${OURS}`,
  );
}
