import { z } from "zod";
import { dialectFileSchema } from "../backends/external/dialect-schema.ts";
import { fixtureSchema } from "../corpus/fixture-schema.ts";
import { configSchema } from "../harness/config/config.ts";
import { knownSchema } from "../harness/config/known-schema.ts";
import { profileSchema } from "../language/profiles/schema.ts";
import { reportSchema } from "../reports/report.ts";

const SCHEMAS = {
  config: configSchema,
  profile: profileSchema,
  dialect: dialectFileSchema,
  known: knownSchema,
  fixture: fixtureSchema,
  report: reportSchema,
};

/** The published JSON Schemas by path, made from the schemas that validate. */
export function schemaFiles(): [path: string, text: string][] {
  return Object.entries(SCHEMAS).map(([name, schema]) => [
    `schemas/${name}.schema.json`,
    `${JSON.stringify({ title: `parity ${name}`, ...z.toJSONSchema(schema, { io: "input" }) }, undefined, 2)}\n`,
  ]);
}
