import { corpusCase } from "../support/corpus.js";
import { expectFigure, grid, run } from "../support/methods.js";

export const VARIANTS = ["chebyshev", "legendre", "gegenbauer-classical", "hermite", "laguerre"].flatMap((basis) =>
  ["newton", "quasilinearization"].map((iteration) => ({
    basis,
    iteration,
    ...(basis.startsWith("geg") && { lambda: "3/2" }),
  })),
);

/** Every family and both iterations have one and the same discrete solution. */
export function describeVariants(variants) {
  describe.each(variants)("Verma, Tiwari and Cattani, $basis with $iteration", (variant) => {
    const solve = (id, k, M) => run("wavelet", id, { ...variant, k, M }, { digits: 12 + M });

    test("the isothermal sphere", async () => {
      for (const [i, want] of ["1.442967e-3", "2.018936e-6", "4.700572e-9", "2.857418e-15"].entries()) {
        expectFigure((await solve("003-isothermal-sphere", 1, 2 << i)).error("0.5"), want);
      }
      expectFigure((await solve("003-isothermal-sphere", 1, 8)).error(grid(10)), "1.43422e-8");
      expectFigure((await solve("003-isothermal-sphere", 1, 32)).error(grid(10)), "9.07399e-26");
    });

    test("the thermal explosion", async () => {
      expectFigure((await solve("003-thermal-explosion", 1, 8)).error(grid(10)), "3.00503e-10");
      expectFigure((await solve("003-thermal-explosion", 1, 32)).error(grid(10)), "6.08673e-30");
    });

    test("the membrane cap and the human head", async () => {
      expectFigure((await solve("003-membrane-cap", 1, 8)).number("u(0)"), "0.954135307");
      const head = await solve("004-human-head-a2", 1, 8);
      expectFigure(head.number("u(0)"), "0.270029647");
      expectFigure(head.number(`abs(u(0) - ${corpusCase("004-human-head-a2").values["u(0)"]})`), "6.85e-10");
    });

    test("several cells", async () => {
      for (const [i, want] of ["3.57245e-6", "1.05265e-6", "7.07331e-8", "6.42536e-9"].entries()) {
        expectFigure((await solve("003-isothermal-sphere", i + 1, 4)).error(grid(10)), want);
      }
    });
  });
}
