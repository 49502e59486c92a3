import type { NamedConstant } from "@seriatim/solvers";
import { symbol } from "@seriatim/symbolic";
import { paragraph, type Block } from "../output/report.js";

export const constantBlock = ({ name, meaning, wording = [meaning] }: NamedConstant): Block =>
  paragraph("The free constant ", symbol(name), " is ", ...wording, ".");
