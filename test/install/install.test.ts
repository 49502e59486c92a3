import { installedPackage, SLOPE } from "./installed.js";
import { describeFreshClone, INSTALL_TIME } from "./machine.js";

describeFreshClone(({ run, clone, project, tarball, gitUrl }) => {
  test(
    "npm start in a fresh clone prints the Thomas-Fermi slope, and changes no tracked file",
    () => {
      expect(run(clone, "npm", "start")).toContain(SLOPE);
      expect(run(clone, "git", "status", "--porcelain")).toBe("");
    },
    INSTALL_TIME,
  );

  describe("installed from the tarball", () => {
    const installed = installedPackage(run, project("tarball"), tarball);
    installed.testCommand();
    installed.testTypes("node16", "node16");
    installed.testDeclarations();
    installed.testPlayground();
  });

  describe("installed from the git URL", () => {
    const installed = installedPackage(run, project("git-url"), gitUrl);
    installed.testCommand();
    installed.testTypes("bundler", "esnext");
    installed.testDeclarations();
  });
});
