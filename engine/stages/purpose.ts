import type { Located } from "../located.ts";

function anyOf(words: string): RegExp {
  return new RegExp(`(?<![a-z])(?:${words})(?![a-z])`, "i");
}

const RECORD = anyOf(
  "plans?|planning|specs?|specification|proposals?|rfcs?|adrs?|decisions?|brainstorms?|roadmap|epic|todo|tasks|" +
    "research|investigation|experiments?|case[ _-]stud(?:y|ies)|notes|post-?mortem|root[ _-]cause|" +
    String.raw`20\d\d-\d\d-\d\d`,
);
/** A report of progress is one wherever it is filed. */
const REPORT = anyOf("summary|complete|completion|status|progress|checklist");
/** A title may follow front matter, a badge or a notice. */
const TITLE_BLOCKS = 8;
const LONGEST_TITLE = 200;

/** The first heading, if the findings come from a text that shows the start of its document. */
function titleOf(located: Located[]): string {
  const scan = located.find(({ origin, source }) =>
    source.firstLine === 1 && origin && !origin.scan.layout.kind
  )
    ?.origin?.scan;
  const title = scan?.blocks.slice(0, TITLE_BLOCKS).find(({ block }) => block.role === "heading")?.block;
  return title ? scan!.text.slice(title.start, Math.min(title.end, title.start + LONGEST_TITLE)) : "";
}

/** Whether a page is there to record work, as a plan, a spec, a research note or a dated entry is. */
export function isRecord(located: Located[], path: string = ""): boolean {
  const title = titleOf(located);
  const name = path.slice(path.lastIndexOf("/") + 1);
  return RECORD.test(`${path} ${title}`) && !REPORT.test(`${name} ${title}`);
}
