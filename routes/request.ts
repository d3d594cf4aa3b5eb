import type { Context } from "hono";
import type * as z from "zod";
import { oneOf } from "../engine/data/one_of.ts";
import { validate } from "../engine/data/validate.ts";
import { LimitError, TellcheckError } from "../engine/error.ts";
import { parseBlocked } from "../engine/fakes/blocked_list.ts";
import { LIMITS } from "../engine/limits.ts";
import type { PolicyFiles } from "../engine/policy/files.ts";
import { textOf } from "../engine/text/decode.ts";
import type { Input, Profile } from "../engine/types.ts";
import { SERVICE_LIMITS } from "./limits.ts";
import { checkRequest } from "./schemas.ts";

/** A request to check or fix, whichever form it came in. */
export interface Job {
  inputs: Input[];
  profile?: Profile;
  files: PolicyFiles;
  /** Asks for a token that fits in the trailer of the commit that is checked. */
  attest?: boolean;
}

type CheckRequest = z.infer<typeof checkRequest>;

export const JSON_TYPE = /^(?:application\/(?:[\w.-]+\+)?|text\/)json\s*(?:;|$)/i;
/** What curl -d and fetch send when they are told nothing. Read as plain text, a request would pass unchecked. */
export const DEFAULT_TYPE = /^(?:application\/x-www-form-urlencoded\b.*|text\/plain;charset=UTF-8|)$/;

const SETTINGS = ["kind", "path", "profile", "encoding"] as const;
const CHANGE_PARTS = ["message", "partial", "blocked", "attest"] as const;
const POLICY_PARTS = ["userConfig", "config", "words", "baseline"] as const;

function inputsOf({ text, kind, path, documents, message, partial, blocked }: CheckRequest): Input[] {
  if ((text === undefined) === (documents === undefined)) {
    throw new TellcheckError(`the request needs either "text" or "documents"`);
  }
  if (message !== undefined && documents) {
    throw new TellcheckError(`"message" goes with one diff, given as "text"`);
  }
  return (documents ?? [{ text: text!, kind, path }]).map((document) => ({
    text: document.text,
    kind: document.kind ?? kind ?? undefined,
    path: document.path?.replace(/^\.\//, ""),
    message,
    partial,
    blocked,
  }));
}

export function jobOf(request: CheckRequest): Job {
  return {
    inputs: inputsOf(request),
    profile: request.profile ?? undefined,
    files: request.policy ?? {},
    attest: request.attest,
  };
}

export async function bodyBytes(c: Context): Promise<Uint8Array> {
  try {
    return new Uint8Array(await c.req.arrayBuffer());
  } catch {
    throw new TellcheckError("the body broke off");
  }
}

/** Parsing and validating JSON cannot be interrupted, so its depth and size are looked at first. */
function refuseSprawl(json: string): void {
  const marks = /[[\]{},"]/g;
  for (let depth = 0, values = 0, match = marks.exec(json); match; match = marks.exec(json)) {
    const [mark] = match;
    if (mark === '"') {
      let at = marks.lastIndex;
      while (at < json.length && json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
      marks.lastIndex = at + 1;
    } else if (mark !== ",") depth += "[{".includes(mark) ? 1 : -1;
    if (depth < 0) return;
    if (depth > LIMITS.nesting) {
      throw new TellcheckError(`the body is nested more than ${LIMITS.nesting} deep`);
    }
    if (",[{".includes(mark) && ++values > SERVICE_LIMITS.jsonValues) {
      throw new LimitError(
        `the body has more than ${SERVICE_LIMITS.jsonValues} JSON values`,
        "Send less at once.",
      );
    }
  }
}

/** A form's parser cannot be interrupted either. Every field, whatever its boundary, has this header. */
function refuseCrowdedForm(bytes: Uint8Array): void {
  const fields = new TextDecoder().decode(bytes).split(
    /\ncontent-disposition:/i,
    2 * SERVICE_LIMITS.documents,
  );
  if (fields.length > SERVICE_LIMITS.documents + 1) {
    throw new LimitError(`the form has more than ${SERVICE_LIMITS.documents} fields`, "Send less at once.");
  }
}

export async function jsonBody(c: Context): Promise<unknown> {
  return parseJson(await bodyBytes(c));
}

function parseJson(bytes: Uint8Array): unknown {
  const text = textOf(bytes);
  refuseSprawl(text ?? "");
  try {
    return JSON.parse(text ?? "");
  } catch (error) {
    throw new TellcheckError(`the body is not valid JSON: ${(error as Error).message.slice(0, 200)}`);
  }
}

const settingsSchema = checkRequest.pick({ kind: true, path: true, profile: true });

/** The kind, path and profile of a query or a form. An empty value counts as none. */
function settingsOf(
  values: Record<string, string | undefined>,
  source: string,
): Pick<CheckRequest, "kind" | "path" | "profile"> {
  const { kind, path, profile } = values;
  return validate(settingsSchema, {
    kind: kind || undefined,
    path: path || undefined,
    profile: profile || undefined,
  }, source);
}

/** Browsers and curl write three characters of a file's name as escapes, which not every parser undoes. */
function fileNameOf({ name }: File): string {
  return name.replace(/%(?:22|0A|0D)/g, decodeURIComponent);
}

function folderOf(text: string, { packages = [] }: PolicyFiles): string {
  if (text.split("/").some((part) => /^\.{0,2}$/.test(part))) {
    throw new TellcheckError(`the form field package must be a folder's path from the project's root`);
  }
  if (packages.length >= SERVICE_LIMITS.packages) {
    throw new LimitError(`the form has more than ${SERVICE_LIMITS.packages} packages`, "Send less at once.");
  }
  return text;
}

async function multipartJob(c: Context, query: Record<string, string | undefined>): Promise<Job> {
  const bytes = await bodyBytes(c);
  refuseCrowdedForm(bytes);
  const headers = { "Content-Type": c.req.header("Content-Type")! };
  const form = await new Response(bytes as BodyInit, { headers }).formData().catch(() => {
    throw new TellcheckError("the body is not valid multipart/form-data");
  });
  const values = { ...query };
  const all: PolicyFiles = {};
  /** The policy files after a `package` field are that folder's. */
  let files = all;
  const texts: { text: string | Uint8Array; name?: string }[] = [];
  let message: string | Uint8Array | undefined;
  for (const [key, value] of form) {
    const part = oneOf("form field", key, [
      "text",
      "file",
      ...SETTINGS,
      ...POLICY_PARTS,
      "rules",
      "instructions",
      "package",
      ...CHANGE_PARTS,
    ])!;
    const [data, name] = typeof value === "string"
      ? [value]
      : [new Uint8Array(await value.arrayBuffer()), fileNameOf(value)];
    if (part === "text" || part === "file") {
      texts.push({ text: data, name: part === "file" ? name : undefined });
      continue;
    }
    if (part === "message") {
      message = data;
      continue;
    }
    const text = textOf(data);
    if (text === null) throw new TellcheckError(`the form field ${part} is not text`);
    if (part === "package") (all.packages ??= []).push({ folder: folderOf(text, all), files: files = {} });
    else if (part === "userConfig") all.userConfig = text;
    else if (part === "rules") (files.rules ??= []).push({ name: name?.slice(0, 200) ?? "rules", text });
    else if (part === "instructions") (files.instructions ??= []).push(text);
    else if (POLICY_PARTS.includes(part as "config")) files[part as "config"] = text;
    else values[part] = text;
  }
  if (texts.length === 0) throw new TellcheckError(`the form needs a "text" or "file" field`);
  if (message !== undefined && texts.length > 1) throw new TellcheckError(`"message" goes with one diff`);
  const encoding = values.encoding || undefined;
  const told = {
    message: message === undefined ? undefined : textOf(message, encoding),
    partial: oneOf("value of partial", values.partial || undefined, ["true", "false"]) === "true",
    blocked: values.blocked === undefined ? undefined : parseBlocked(values.blocked),
  };
  if (told.message === null) throw new TellcheckError("the form field message is not text");
  const inputs = texts.map(({ text, name = "" }) => ({
    ...inputsOf({ ...settingsOf({ ...values, path: values.path || name }, "the form"), text: "" })[0],
    ...told as Pick<Input, keyof typeof told>,
    text,
    // Each file of a diff has its own encoding, so beside a message the field is about the message.
    encoding: message === undefined ? encoding : undefined,
  }));
  const attest = oneOf("value of attest", values.attest || undefined, ["true", "false"]) === "true";
  return { inputs, attest, files: all, profile: settingsOf(values, "the form").profile ?? undefined };
}

/** Reads any of the three body forms: JSON, multipart with policy files, or the raw text. */
export async function readJob(c: Context): Promise<Job> {
  const query = c.req.query();
  for (const key of Object.keys(query)) oneOf("query parameter", key, SETTINGS);
  const type = c.req.header("Content-Type") ?? "";
  if (/^multipart\/form-data/i.test(type)) return await multipartJob(c, query);
  const settings = settingsOf(query, "the query");
  const bytes = await bodyBytes(c);
  // A path such as data.json says that the JSON is itself the document.
  const unlabelled = DEFAULT_TYPE.test(type) && !/\.(?:json\w?|ipynb)$/i.test(settings.path ?? "")
    ? textOf(bytes) ?? ""
    : "";
  if (
    JSON_TYPE.test(type) || (/^\s*\{\s*"/.test(unlabelled) && /"(?:text|documents)"\s*:/.test(unlabelled))
  ) {
    return jobOf({ ...settings, ...validate(checkRequest, parseJson(bytes), "the body") });
  }
  if (/^(?:(?:kind|path|profile|encoding)=[^\s&]*&){0,4}text=/.test(unlabelled)) {
    throw new TellcheckError(
      "the body is a URL-encoded form, which this service does not read",
      "Send JSON, a multipart form (curl -F), or the text itself with Content-Type: text/plain.",
    );
  }
  const job = jobOf({ ...settings, text: "" });
  const encoding = query.encoding || /;\s*charset="?([\w-]+)/i.exec(type)?.[1];
  return { ...job, inputs: [{ ...job.inputs[0], text: bytes, encoding }] };
}
