import { reply } from "../support/cli.js";
import { corpusCase } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";

test("the Thomas-Fermi slope to 1000 digits", () => {
  const { values } = reply("solve", "thomas-fermi", "--at", "u'(0)", "--digits", "1000");
  expectDigits(values["u'(0)"], corpusCase("018-thomas-fermi").values["u'(0)"], 1000);
}, 900_000);
