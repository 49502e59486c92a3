import { installedPackage } from "./installed.js";
import { describeFreshClone } from "./machine.js";

// The pairs of a source and a check that install.test.ts leaves out.
describeFreshClone(({ run, project, tarball, gitUrl }) => {
  describe("installed from the tarball", () => {
    installedPackage(run, project("tarball"), tarball).testTypes("bundler", "esnext");
  });

  describe("installed from the git URL", () => {
    const installed = installedPackage(run, project("git-url"), gitUrl);
    installed.testTypes("node16", "node16");
    installed.testPlayground();
  });
});
