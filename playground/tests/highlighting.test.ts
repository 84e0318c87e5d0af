// Which words the editor colours as keywords, and which as comments.
import assert from "node:assert/strict";
import { test } from "node:test";
import { languageFor } from "../src/highlighting";

function tokensOf(kind: string, extension: string, text: string): string {
  const found: string[] = [];
  languageFor(extension)
    .parser.parse(text)
    .iterate({
      enter: ({ name, from, to }) => {
        if (name === kind) found.push(text.slice(from, to));
      },
    });
  return found.join(" ");
}

const keywordsOf = (text: string): string => tokensOf("keyword", "minsky", text);

await test("a type is a keyword only after the colon of a declaration or a parameter", () => {
  assert.equal(keywordsOf("input a: int, b: bit @ 3; reg g[8]: nat"), "input int bit reg nat");
  assert.equal(keywordsOf("input a, # first\n  b: int = -4"), "input int");
  assert.equal(keywordsOf("fn f(x: int,\n  y: nat) { again: int = 1 }"), "fn int nat");
  assert.equal(keywordsOf("input int, assert\nagain: bit = nat"), "input");
});

await test("assert is a keyword only where it begins a statement with an expression", () => {
  assert.equal(keywordsOf("assert x; assert -x < 0\nagain: assert (x)"), "assert assert assert");
  assert.equal(keywordsOf("assert = 1; assert -= 1; assert[0] = 1; x = assert - 1"), "");
});

await test("pop with parentheses is a call", () => {
  assert.equal(keywordsOf("x = pop(s) if c else -1; pop s, x"), "if else pop");
});

await test("in a Turing machine, # begins a comment unless it is a symbol", () => {
  const machine = "; one\ngo # 1 R go # two\ngo,1,#,L,go; three\ngo # # * end\n# four";
  assert.equal(tokensOf("comment", "tm", machine), "; one # two ; three # four");
});
