# The input of docs/papers.md. `published` is what the paper prints; "< b" is a bound that it claims.
# `command` is run with --json, and the one value or error that it asks for is ours. A figure that we do not
# reproduce needs a `remark`. Where our last digits depend on the machine, `below` is shown and checked instead.

- paper: Benhammouda 2015
  subject: Hessenberg DAEs by the differential transform
  figures:
    - quantity: "Equation 73: coefficient of t^7 in v"
      published: "-8/315"
      command: solve circular-track --method dtm --set degree=9 --at "v^(7)(0)/5040" --digits 12

- paper: Benhammouda 2016
  subject: Hessenberg DAEs by Adomian decomposition
  figures:
    - quantity: "Equation 58: coefficient of t^5 in v"
      published: "4/15"
      command: solve circular-track --method adm --set terms=10 --at "v^(5)(0)/120" --digits 12

- paper: Mohamed 2010
  subject: the dispersive long-wave system by DTM and ADM
  figures:
    - quantity: "Table 1: error of u(0.1, -0.01), DTM"
      published: "8.34298e-5"
      command: compare long-wave --method dtm --set degree=4 --at "u(0.1, -0.01)"
    - quantity: "Table 3: the same by ADM"
      published: "1.83103e-6"
      command: compare long-wave --method adm --set terms=6 --at "u(0.1, -0.01)"

- paper: Xie, Zhou and Xu 2016
  subject: the improved DTM for singular boundary value problems
  figures:
    - quantity: "Table 3: largest error, degree 10"
      published: "5.5389e-4"
      command: compare isothermal-sphere --method dtm --set degree=10
    - quantity: "Table 5: largest error, degree 20"
      published: "8.4075e-10"
      command: compare thermal-explosion --method dtm --set degree=20
      remark: The paper's tables carry rounding noise, which shows in errors this small.

- paper: Singh, Kumar and Nelakanti 2012
  subject: Adomian decomposition for doubly singular problems
  figures:
    - quantity: "Table 6: u(0)"
      published: "0.27073627"
      command: solve human-head --param a=2 --method adm --set terms=8 --at "u(0)" --digits 9
      remark: The column headed psi_6 is the sum of 8 components.
    - quantity: "Table 7: largest error, 10 components"
      published: "3.0638e-6"
      command: compare thermal-explosion --method adm --set terms=10
      remark: The components that the paper prints are reproduced, but its table of errors is not.

- paper: Noor and Mohyud-Din 2008
  subject: the modified variational iteration
  figures:
    - quantity: "Table 3: the slope from the [3/3] approximant"
      published: "-1.025529704"
      command: solve kidder --method vim --set pade=3/3 --at "u'(0)" --digits 10
      remark: This is the right root of the approximant, but 14% from the true slope.
    - quantity: "Table 1: f''(0) from [4/4], n = 1/3"
      published: "-0.5614066588"
      command: solve "f''' - 2/3*f*f'' - 2/3*f'^2 = 0; f(0) = 0; f'(0) = 1; f'(inf) = 0" --method vim --set pade=4/4 --at "f''(0)" --digits 10
      remark: No root of the [4/4] approximant has the printed value.

- paper: Singh, Guleria and Singh 2020
  subject: Haar wavelets with quasilinearization
  figures:
    - quantity: "Table 3: u(0.5), J = 3"
      published: "0.42723"
      command: solve thomas-fermi-ion --method haar --set J=3 --at "u(0.5)" --digits 6
    - quantity: "Table 5: largest error, J = 3"
      published: "4.91e-4"
      command: compare isothermal-sphere --method haar --set J=3
      remark: The method is about 8 times more accurate than this table says.

- paper: Verma, Tiwari and Cattani (preprint)
  subject: orthonormal polynomial wavelets
  figures:
    - quantity: "Table 6: largest error, M = 8"
      published: "3.00502e-10"
      command: compare thermal-explosion --method wavelet --set M=8 --points 11
    - quantity: "Table 12: u(0), M = 8"
      published: "0.269943779"
      command: solve human-head --param a=2 --method wavelet --set M=8 --at "u(0)" --digits 9
      remark: The printed value is wrong; ours is within 1e-9 of the true solution.

- paper: Yadav and Verma 2025
  subject: tribonacci wavelets
  figures:
    - quantity: "Table 1: largest error over 0.1 to 0.9, which is at 0.1, M = 8"
      published: "2.17433e-7"
      command: compare isothermal-sphere --method wavelet --set basis=tribonacci --set M=8 --at "u(0.1)"

- paper: Youssri, Abd-Elhameed and Doha 2015 (Lane-Emden equations)
  subject: ultraspherical wavelets with a derivative matrix
  figures:
    - quantity: "Table 1: largest error, M = 4"
      published: "1.95e-7"
      command: compare lane-emden --param m=1 --domain 0:1 --method wavelet-derivative --set M=4
      remark: The printed figure matches a projection of the exact solution, not the method.

- paper: Youssri, Abd-Elhameed and Doha 2015 (initial value problems)
  subject: ultraspherical wavelets on the Volterra form
  figures:
    - quantity: "Table VI: largest error, M = 9"
      published: "6.470e-6"
      command: compare "u'' = 2*exp(u); u(0) = 0; u'(0) = 0" --domain 0:1 --method wavelet-volterra --set M=9 --set s=8
    - quantity: "Table IV: largest error, M = 9"
      published: "5.284e-13"
      command: compare "u'' = -exp(-2*u); u(0) = 1; u'(0) = 1/e" --domain 0:1 --method wavelet-volterra --set M=9 --set s=8
      remark: No polynomial of this degree can be as accurate as the table says.

- paper: Shiralashetti and Kumbinarasaiah 2017
  subject: Hermite wavelets with integration matrices
  figures:
    - quantity: "Table 2: error of u(0.1), N = 7"
      published: "3.6989e-8"
      command: compare lane-emden --param m=5 --domain 0:1 --method wavelet --set basis=hermite --set N=7 --at "u(0.1)"

- paper: Ahmed and Melad 2023
  subject: fractional Gegenbauer collocation for delay equations
  figures:
    - quantity: "largest error, N = 10, where the solution is exp(x)"
      command: compare "4*u''(2*x - 1) + 6/x*u'(3*x) + x*u(x + 1) = 4*exp(2*x - 1) + 6/x*exp(3*x) + x*exp(x + 1); u(0) = 1; u'(0) = 1" --domain 0:1 --method fractional-gegenbauer --set N=10 --digits 12
      remark: The copy that we have lacks the tables, so there is no figure to compare.

- paper: Lakestani and Saray 2012
  subject: Legendre scaling functions
  figures:
    - quantity: "Table 1: error of u(1), r = 3"
      published: "1.9e-8"
      command: compare lane-emden --param m=1 --domain 0:1 --method legendre-scaling --set r=3 --set J=3 --at "u(1)"
    - quantity: "Table 1: the same with r = 4"
      published: "1.4e-8"
      command: compare lane-emden --param m=1 --domain 0:1 --method legendre-scaling --set r=4 --set J=3 --at "u(1)"
      remark: The printed column looks like the rounding noise of ten-digit arithmetic.

- paper: Tohidi, Erfani, Gachpazan and Shateyi 2013
  subject: the tau method in Bernoulli polynomials
  figures:
    - quantity: "Table 1: u(1), N = 10"
      published: "-0.1588276831"
      command: solve "u'' + 2/x*u' + exp(u) = 0; u(0) = 0; u'(0) = 0; 0 < x < 1" --method tau --set N=10 --set maclaurin_degree=4 --at "u(1)" --digits 10

- paper: Zamiri, Borhanifar and Ghannadiasl 2021
  subject: Laguerre collocation
  figures:
    - quantity: "Table 4: u(1), N = 10"
      published: "-0.1588276816"
      command: solve "u'' + 2/x*u' + exp(u) = 0; u(0) = 0; u'(0) = 0; 0 < x < 1" --method collocation --set N=10 --set alpha=1 --set beta=10 --set maclaurin_degree=4 --set products=matrix --at "u(1)" --digits 10
    - quantity: "Table 1: largest error, N = 8"
      published: "2.39e-11"
      command: compare lane-emden --param m=1 --domain 0:1 --method collocation --set N=8
      remark: The table also varies with a parameter of the basis on which this approximation cannot depend.

- paper: Marewo 2021
  subject: spectral relaxation
  figures:
    - quantity: "Table 1: error of u(10)"
      published: "2.7e-7"
      command: compare "u'' + u'/x + 3*u^5 - u^3 = 0; u(0) = 1; u'(0) = 0; 0 < x < 10" --method spectral-relaxation --at "u(10)"

- paper: Sabir, Raja, Arbi, Cieza Altamirano and Cao 2021
  subject: a Gudermannian network trained by particle swarm and SQP
  figures:
    - quantity: "largest error of one run"
      below: "1e-5"
      command: compare isothermal-sphere --method neural
      remark: We have only the abstract. The method is our reconstruction, and we claim none of the paper's figures.

- paper: Parand, Ghaderi, Delkhosh and Yousefi 2016
  subject: rational Bessel collocation for Thomas-Fermi
  figures:
    - quantity: "Table 5: u'(0), N = 50"
      published: "-1.588071022461220318498896590154"
      command: solve thomas-fermi --method rational-bessel --set N=50 --set steps=45 --at "u'(0)" --digits 15
      remark: The method as printed does not give the paper's convergence table.
    - quantity: "Table 5: u'(0), N = 200, against the reference solver"
      published: "-1.588071022611375312718684509423"
      command: solve thomas-fermi --at "u'(0)" --digits 33
      remark: The final digits of the paper are right.

- paper: Mandelzweig and Tabakin 2001
  subject: quasilinearization
  figures:
    - quantity: "Section 3: largest error after 6 steps"
      published: "< 1e-6"
      command: compare "u' = -u^6; u(0) = 1; 0 < x < 5" --method quasilinearization --set steps=6 --digits 16

- paper: Boyd 2013
  subject: rational Chebyshev series for Thomas-Fermi
  figures:
    - quantity: "Table 2: the slope, N = 600"
      published: "-1.5880710226113753127186845"
      command: solve "z*(v*v'' + v'^2) - v*v' - 2*z^2*v^3 = 0; v(0) = 1; v(inf) = 0" --method rational-chebyshev --set N=600 --set L=64 --at "v''(0)" --places 25
