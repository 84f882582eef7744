import { expect, test } from "vitest";
import { pairs, refusal } from "../testing/read.js";

test.each([
  '[{"id": "A", "risk": 0.05}, {"risk": "1/8", "id": "B", "tags": ["x"]}]',
  '\ufeff{"made": "Monday", "samples": [{"name": "A", "p": 5e-2}, {"name": "B", "p": "12.5%"}]}',
  '{"data": {"units": [{"id": "A", "p": 0.05}, {"id": "B", "p": 0.125}]}}',
  '{"A": 0.05, "B": 0.125}',
  '{"A": {"risk": 0.05}, "B": {"risk": 0.125}}',
  '{"ids": ["A", "B"], "p": [0.05, 0.125]}',
  '{"id": {"0": "A", "1": "B"}, "risk": {"0": 0.05, "1": 0.125}}',
  '[["A", 0.05], ["B", 0.125]]',
  '[["id", "risk"], ["A", 0.05], ["B", 0.125]]',
  '{"id": "A", "p": 0.05}\r\n{"id": "\\u0042", "p": 0.125}\r\n',
])("%s", async (text) => expect(await pairs(text)).toBe("A=1/20 B=1/8"));

test.each([
  ["[0.05, 0.125]", "1=1/20 2=1/8"],
  ['{"p": [0.05, "1/8"]}', "1=1/20 2=1/8"],
  ['{"id": "A", "risk": 0.05}', "A=1/20"],
  ['[["A", 0.05]]', "A=1/20"],
  ['{"10": 0.1, "2": 0.2, "__proto__": 0.5}', "10=1/10 2=1/5 __proto__=1/2"],
  ['{"o": 0.1, "p": 0.2}', "o=1/10 p=1/5"],
  ['[{"id": 12345678901234567891, "p": 0.1}, {"id": 1.10, "p": 0.1}]', "12345678901234567891=1/10 1.10=1/10"],
  ["[0.10000000000000000001]", "1=10000000000000000001/100000000000000000000"],
  ["[Samples]\nid,risk\nA,0.1", "A=1/10"],
])("order, ids and digits are kept: %s", async (text, expected) => expect(await pairs(text)).toBe(expected));

test.each([
  ["[]", /no samples/],
  ["{}", /no samples/],
  ["[0.1, null]", /item 2: the risk is empty/],
  ['[{"id": "A", "p": 0.1}, {"id": "B"}]', /item 2: the risk is empty/],
  ['[{"id": "A", "p": 0.1}, 0.2]', /item 2: it is not an object/],
  ['[{"id": "A", "p": 0.1, "p": 0.2}]', /item 1: it has "p" twice/],
  ['{"A": 0.1, "A": 0.2}', /item 2: id "A" is already in item 1/],
  ['{"n": 100, "p": 0.1}', /risk "100"/],
  ['{"id": ["A"], "p": [0.1, 0.2]}', /"id" has 1 items, but "p" has 2/],
  ['{"mon": [{"p": 0.1}], "tue": [{"p": 0.2}]}', /"mon" and "tue" could each hold the samples/],
  ['[\n{"id": "A",\n"p": 0.1,}]', /line 3: it is not valid JSON/],
  ['[{"id": "A", "p": 0.1}', /not valid JSON/],
  ['{"p": 0.1}\n{"p": 0.2,}', /line 2: it is not valid JSON/],
  ['// Monday\n[{"id": "A", "p": 0.1}]', /not valid JSON/],
  ["[".repeat(100_000), /more than 32 levels/],
])("case %# is refused", async (text, message) => expect(await refusal(text)).toMatch(message));
