import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "../support/programs.js";
import { anchors, links, pageNames, readPage } from "./pages.js";

function localLinks(page) {
  return links(readPage(page))
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#");
      return { link, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
    });
}

test.each(pageNames())("every link of %s leads somewhere", (page) => {
  const broken = localLinks(page).filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchors(readPage(target)).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const listed = ["README.md", ...localLinks("README.md").map(({ target }) => target)];
  expect(pageNames().filter((page) => !listed.includes(page))).toEqual([]);
});
