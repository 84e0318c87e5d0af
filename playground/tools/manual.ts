// The pages of `docs/` as trees for the side panel, in the order of the README's table.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { ManualNode, ManualPage, ManualTag } from "../src/teaching/manual";
import { Session } from "./sessions";

/** As a repository's host makes it from a heading, so that links work in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

class PageReader {
  constructor(
    private readonly name: string,
    private readonly session: Session,
  ) {}

  nodes(tokens: Token[]): ManualNode[] {
    return tokens.flatMap((token) => this.nodesOf(token as MarkedToken));
  }

  private nodesOf(token: MarkedToken): ManualNode[] {
    const children = "tokens" in token && token.tokens ? this.nodes(token.tokens) : undefined;
    switch (token.type) {
      case "space":
        return [];
      case "text":
      case "escape":
      case "html":
        return children ?? [token.text];
      case "codespan":
        return [part("code", [token.text])];
      case "paragraph":
        return [part("p", children)];
      case "em":
      case "strong":
        return [part(token.type, children)];
      case "list":
        return [part(token.ordered ? "ol" : "ul", this.nodes(token.items))];
      case "list_item":
        return [part("li", children)];
      case "heading":
        return [
          {
            kind: "heading",
            depth: token.depth,
            anchor: anchorOf(token.text),
            children: children ?? [],
          },
        ];
      case "table":
        return [this.table(token)];
      case "link":
        return this.link(token.href, children ?? []);
      case "image":
        return [{ kind: "image", file: basename(token.href), description: token.text }];
      case "code": {
        const examples = token.lang === "console" ? this.session.examplesOf(token.text) : [];
        return [{ kind: "listing", text: token.text, examples }];
      }
      default:
        throw new Error(`${this.name}.md has a ${token.type}, which the page cannot show`);
    }
  }

  private table({ header, rows }: Tokens.Table): ManualNode {
    const row = (cells: Tokens.TableCell[]): ManualNode =>
      part(
        "tr",
        cells.map(({ header: isHeading, align, tokens }) => ({
          kind: "cell",
          isHeading,
          isNumber: align === "right",
          children: this.nodes(tokens),
        })),
      );
    return {
      kind: "table",
      children: [part("thead", [row(header)]), part("tbody", rows.map(row))],
    };
  }

  /** One to any other file of the project, which the page does not have, is only its text. */
  private link(address: string, children: ManualNode[]): ManualNode[] {
    if (/^https?:\/\//.test(address)) return [{ kind: "outward link", address, children }];
    const inward = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(address);
    return inward
      ? [{ kind: "link", page: inward[1] ?? this.name, anchor: inward[2] ?? "", children }]
      : children;
  }
}

function part(tag: ManualTag, children: ManualNode[] = []): ManualNode {
  return { kind: "part", tag, children };
}

/** `root` is that of the project. */
export function pageFrom(name: string, markdown: string, root: string): ManualNode[] {
  const session = new Session(join(root, "examples"));
  try {
    return new PageReader(name, session).nodes(Lexer.lex(markdown));
  } finally {
    session.end();
  }
}

export function manualOf(root: string): ManualPage[] {
  const read = (path: string): string => readFileSync(join(root, path), "utf8");
  const rows = read("README.md").matchAll(/^\| \[(.*)\]\(docs\/(.*)\.md\) \|/gm);
  return Array.from(rows, ([, title = "", name = ""]) => ({
    name,
    title,
    content: pageFrom(name, read(`docs/${name}.md`), root),
  }));
}
