/** Each claim is "problem | candidates | domain | assumptions"; the last two may be left out. */
const claims = (text) => text.trim().split(/\s*\n\s*/);

export function optionsOf(claim) {
  const [problem, candidates, domain, assume] = claim.split("|").map((part) => part.trim() || undefined);
  return [problem, { candidates, domain, assume }];
}

export const TRUE_CLAIMS = claims(`
  u' = 1 + u^2; u(0) = 0 | u = tan(x) | 0:3/2
  u' = 1 + u^2; u(0) = 0 | u = tan(x) | -pi/2:pi/2
  u' = 1 + u^2; u(0) = 0 | u = tan(x)
  u' = 1 + u^2 | u = tan(x + c)
  u*u' = -x; u(1) = 0 | u = sqrt(1 - x^2)
  2*u*u' = -1; u(0) = 0 | u = sqrt(-x)
  u' = gamma(2*a); u(0) = 0 | u = x*2^(2*a - 1)*gamma(a)*gamma(a + 1/2)/sqrt(pi)
  u' = gamma(a)*gamma(a + 3/2); u(0) = 0 | u = x*(a + 1/2)*2^(1 - 2*a)*sqrt(pi)*gamma(2*a)
  u' = gamma(1/3)*gamma(5/6); u(0) = 0 | u = x*2^(1/3)*sqrt(pi)*gamma(2/3)
  u' = gamma(1/6); u(0) = 0 | u = x*sqrt(3/pi)*gamma(1/3)^2/2^(1/3)
  caputo(u, 1/2) = exp(x)*erf(sqrt(x)); u(0) = 1 | u = exp(x) | 0:1
  caputo(u, 3/2) = 8*exp(4*x)*erf(2*sqrt(x)) | u = exp(4*x) + x | 0:1
  caputo(u, 1/2) = -u; u(0) = 1 | u = exp(x)*erfc(sqrt(x))
  caputo(u, 1/2) = k*u; u(0) = 1 | u = exp(k^2*x)*(1 + erf(k*sqrt(x))) | 0:1 | k > 0
  u' = u^2; u(0) = 1 | u = 1/(1 - x)
  u' = u^2; u(0) = a | u = a/(1 - a*x)
  u' = k*u*(1 - u/K); u(0) = a | u = K/(1 + (K/a - 1)*exp(-k*x))
  u' = 1 - u^2; u(0) = 0; u(inf) = 1 | u = tanh(x)
  u' = 1 - u^2; u(-inf) = -1; u(inf) = 1 | u = (exp(2*x) - 1)/(exp(2*x) + 1)
  u' = g - k*u^2; u(0) = 0 | u = sqrt(g/k)*tanh(sqrt(g*k)*x) | | g > 0, k > 0
  u'' + w^2*u = 0; u(0) = a; u'(0) = b | u = a*cos(w*x) + b/w*sin(w*x)
  m*u'' + k*u = 0 | u = A*cos(sqrt(k/m)*x + p)
  u'' + 2*b*u' + u = 0; u(0) = 0; u'(0) = 1 | u = exp(-b*x)*sin(sqrt(1 - b^2)*x)/sqrt(1 - b^2)
  a*u'' + b*u' + c*u = 0 | u = exp((-b + sqrt(b^2 - 4*a*c))/(2*a)*x)
  u'' + u = 1/cos(x); u(0) = 0; u'(0) = 0 | u = x*sin(x) + cos(x)*log(cos(x)) | 0:1
  u'' + u = tan(x) | u = -cos(x)*log(1/cos(x) + tan(x)) | 0:pi/2
  u' = 1/cos(x); u(0) = 0 | u = log(tan(x/2 + pi/4)) | -1:1
  u' = cos(u); u(0) = 0; u(inf) = pi/2 | u = 2*atan(tanh(x/2))
  u' = cos(u); u(0) = 0 | u = asin(tanh(x)) | 0:inf
  u'' = sin(u); u(-inf) = 0; u(inf) = 2*pi | u = 4*atan(exp(x))
  u'' + sin(u) = 0; u(0) = 0; u'(0) = 2 | u = 2*asin(tanh(x)) | 0:10
  u'' = u - 2*u^3; u(-inf) = 0; u(inf) = 0 | u = 1/cosh(x)
  u'' = sqrt(1 + u'^2); u(0) = 1; u'(0) = 0 | u = cosh(x) | -2:2
  u'' = sqrt(1 + u'^2)/a | u = a*cosh(x/a)
  u*u' = -x; u(0) = 1; u(1) = 0 | u = sqrt(1 - x^2)
  u' = sqrt(1 - u^2); u(0) = 0 | u = sin(x) | 0:pi/2
  u' = 1/sqrt(1 - x^2); u(0) = 0; u(1) = pi/2 | u = asin(x)
  u' = 1/sqrt(1 - x^2); u(0) = 0; u(1) = pi/2 | u = atan(x/sqrt(1 - x^2))
  u' = 1/sqrt(1 + x^2); u(0) = 0 | u = log(x + sqrt(1 + x^2)) | -inf:inf
  u' = 1/sqrt(x^2 - 1); u(1) = 0 | u = acosh(x) | 1:inf
  u' = 1/(1 - x^2); u(0) = 0 | u = atanh(x) | -1:1
  u' = 1/(1 + x^3); u(0) = 0 | u = log(1 + x)/3 - log(x^2 - x + 1)/6 + (atan((2*x - 1)/sqrt(3)) + pi/6)/sqrt(3) | 0:inf
  u' = 1; u(0) = 0 | u = sqrt(x^2) | 0:1
  u' = 1; u(0) = 0 | u = atan(tan(x)) | 0:1
  u' = 1; u(pi) = 0 | u = atan(tan(x)) | 2:4
  u' = -1; u(pi) = 0 | u = asin(sin(x)) | 2:4
  u' = 1; u(0) = 0 | u = log(exp(x)) | -5:5
  u' = 0; u(1) = pi/2 | u = atan(x) + atan(1/x) | 0:inf
  u' = 2*abs(x); u(0) = 0 | u = x*abs(x) | -1:1
  u' = x/abs(x); u(0) = 0 | u = abs(x) | -1:1
  u'' = -sign(u); u(0) = 0; u'(0) = 1 | u = x*(1 - abs(x)/2) | -1:1
  u' = sign(x); u(0) = 0 | u = abs(x) | -1:1
  u' = sqrt(u); u(0) = 0 | u = (x + abs(x))^2/16 | -1:1
  u' = sqrt(u); u(0) = 0 | u = 0 | 0:1
  u' = sqrt(abs(u)); u(0) = 0 | u = sign(x)*x^2/4 | -1:1
  x*u'' + 2*u' + x*u = 0; u(0) = 1 | u = sin(x)/x | -4:4
  x*u'' + 2*u' + x*u = 0; u(0) = 1; u(inf) = 0 | u = sin(x)/x
  x^2*u'' + 2*x*u' + (x^2 - 2)*u = 0; u(0) = 0; u'(0) = 1/3 | u = sin(x)/x^2 - cos(x)/x
  x^2*u'' + x*u' + (x^2 - 1/4)*u = 0; u(0) = 0; u(inf) = 0 | u = sqrt(2/(pi*x))*sin(x)
  x^2*u'' + x*u' + u = 0; u(1) = 1; u'(1) = 0 | u = cos(log(x)) | 0:inf
  x^2*u'' + x*u' - n^2*u = 0 | u = A*x^n + B*x^(-n) | 0:inf
  x*u' = n*u; u(0) = 0; u(1) = 1 | u = x^n | | n > 0
  u' = u*(1 + log(x)); u(0) = 1; u(1) = 1 | u = x^x
  u' = -u^n; u(0) = 1 | u = (1 + (n - 1)*x)^(1/(1 - n))
  u' = -a*u; u(0) = 1; u(inf) = 0 | u = exp(-a*x) | | a > 0
  u' = -u*log(u); u(inf) = 1 | u = exp(c*exp(-x)) | 0:inf
  u'' + 2*x*u' = 0; u(0) = 1; u(inf) = 0 | u = 1 - erf(x)
  u' = 2*x*u - 1; u(0) = sqrt(pi)/2 | u = sqrt(pi)/2*exp(x^2)*(1 - erf(x)) | 0:3
  x^3*u' = 2*u; u(0) = 0; u(inf) = 1 | u = exp(-1/x^2)
  x^3*u' = 2*u; u(0) = 0 | u = exp(-1/x^2) | -1:1
  u'' = u^(3/2)/sqrt(x); u(inf) = 0 | u = 144/x^3 | 0:inf
  f''' + f*f'' - f'^2 = 0; f(0) = 0; f'(0) = 1; f'(inf) = 0 | f = 1 - exp(-x)
  f''' + f*f'' - f'^2 - M*f' = 0; f(0) = 0; f'(0) = 1; f'(inf) = 0 | f = (1 - exp(-sqrt(1 + M)*x))/sqrt(1 + M)
  u'' + pi^2*exp(u) = 0 | u = log(2/cosh(pi*x)^2)
  eps*u'' + u' = 0; u(0) = 0; u(1) = 1 | u = (1 - exp(-x/eps))/(1 - exp(-1/eps))
  u'' = k^2*u; u(0) = 1; u(L) = 0 | u = sinh(k*(L - x))/sinh(k*L)
  u'' + n^2*pi^2*u = 0; u(0) = 0; u(1) = 0 | u = sin(n*pi*x) | | n integer
  u'' + lam*u = 0; u(0) = 0; u(1) = 0; u'(0) = 1; lam' = 0 | u = sin(3*pi*x)/(3*pi); lam = 9*pi^2
  (1 - x^2)*u'' - x*u' + 25*u = 0; u(1) = 1; u'(1) = 25 | u = cos(5*acos(x)) | -1:1
  (1 - x^2)*u'' - x*u' + n^2*u = 0 | u = cos(n*acos(x)) | -1:1
  (1 - x^2)*u'' - 2*x*u' + 2*u = 0 | u = x/2*log((1 + x)/(1 - x)) - 1 | -1:1
  u'' + u = 1/u^3 | u = sqrt(a*cos(x)^2 + sin(x)^2/a)
  u' = 1/x | u = log(abs(x)) + c
  u' = u^2; u(0) = 1; u(1) = inf | u = 1/(1 - x)
  u' = 1/(2 + cos(x)); u(0) = 0 | u = 2/sqrt(3)*atan(tan(x/2)/sqrt(3)) | 0:pi
  u' = -(1 + sin(x))*u^2 | u = 1/(2 + x - cos(x)) | 0:inf
  u' = v; v' = -u; u(0) = 0; v(0) = 1 | u = sin(x); v = u'
  y'' + y = 0; y(0) = 0; y'(0) = 1 | y = sin(t)
  u' = -u(x - pi/2); u(0) = 0 | u = sin(x) | 0:9
  u' = u(x - 1); u(x) = 1 for x <= 0 | u = 1 + x | 0:1
  u' = u(x - 1); u(x) = 1 for x <= 0 | u = 1 + x + (x - 1 + abs(x - 1))^2/8 | 0:2
  caputo(u, 1/2) + u = x^2 + 8/(3*sqrt(pi))*x^(3/2); u(0) = 0 | u = x^2 | 0:1
  caputo(u, a) = gamma(a + 1); u(0) = 0 | u = x^a | 0:1 | 0 < a < 1
  u_t = u_xx; u(0, x) = sin(pi*x); u(t, 0) = 0; u(t, 1) = 0 | u = exp(-pi^2*t)*sin(pi*x)
  u_t = k*u_xx | u = exp(-x^2/(4*k*t))/sqrt(4*pi*k*t)
  u_t = u_xx; u(0, x) = 1; u(t, 0) = 0; u(t, inf) = 1 | u = erf(x/(2*sqrt(t)))
  u_t + 6*u*u_x + u_xxx = 0 | u = c/2/cosh(sqrt(c)/2*(x - c*t))^2
  u_t + 6*u*u_x + u_xxx = 0; u(0, x) = 6/cosh(x)^2 | u = 12*(3 + 4*cosh(2*x - 8*t) + cosh(4*x - 64*t))/(3*cosh(x - 28*t) + cosh(3*x - 36*t))^2
  u_tt - u_xx + sin(u) = 0 | u = 4*atan(exp((x - v*t)/sqrt(1 - v^2)))
  u_tt - u_xx + sin(u) = 0 | u = 4*atan(sqrt(1 - w^2)/w*sin(w*t)/cosh(sqrt(1 - w^2)*x))
  u_t = u_xx + u*(1 - u) | u = 1/(1 + exp(x/sqrt(6) - 5*t/6))^2
  u_t + u*u_x = 0; u(0, x) = x | u = x/(1 + t)
  u_t + u*u_x = nu*u_xx | u = 2*nu*pi*exp(-nu*pi^2*t)*sin(pi*x)/(2 + exp(-nu*pi^2*t)*cos(pi*x))
  u_xx + u_yy = 0 | u = log(x^2 + y^2)
  u_xx + u_yy = 0 | u = atan(y/x) | | x > 0
`);

/** Each is false, and is shown to be. */
export const FALSE_CLAIMS = claims(`
  u' = 1; u(0) = 0 | u = sqrt(x^2) | -1:1
  u*u' = x; u(1) = 0 | u = sqrt(1 - x^2)
  u' = gamma(1/3)*gamma(5/6); u(0) = 0 | u = x*2^(2/3)*sqrt(pi)*gamma(2/3)
  caputo(u, 1/2) = u; u(0) = 1 | u = exp(x)*erfc(sqrt(x)) | 0:1
  u' = 1; u(0) = 0 | u = atan(tan(x)) | 0:3
  u' = 1; u(0) = 0 | u = asin(sin(x)) | 0:3
  u' = 1; u(0) = 0 | u = acos(cos(x)) | 0:4
  u' = 1; u(1) = 1 | u = exp(log(x)) | -1:1
  u' = 1; u(1) = 1 | u = sqrt(x)^2 | -1:1
  u' = 0; u(1) = pi/2 | u = atan(x) + atan(1/x) | -1:1
  u' = 0; u(0) = -1 | u = sign(x - 1/3) | 0:1
  u' = 0; u(0) = -1 | u = (x - 1/3)/sqrt((x - 1/3)^2) | 0:1
  u' = 0; u(0) = 0 | u = sign(x - 1/2) - sign(x - 1/2 - 10^-50) | 0:1
  u'^2 = 1; u(-1) = 1; u(1) = 1 | u = abs(x)
  u'^2 = sign(x + 2) | u = abs(x) | -1:1
  u'' = 0; u(0) = 0; u(1) = 0 | u = 1/2 - abs(x - 1/2)
  u' = u^2; u(0) = 1 | u = 1/(1 - x) | 0:2
  u' = u^2; u(0) = 1 | u = 1/(1 - x) | 0:1 + 10^-60
  u' = 1 + u^2; u(0) = 0 | u = tan(x) | 0:2
  u' = 1 + u^2; u(0) = 0 | u = tan(x) | 0:inf
  u' = -(1 + sin(x))*u^2 | u = 1/(x - cos(x)) | 0:1
  u' = -(3*x^2 - 1)*u^2 | u = 1/(x^3 - x - 1) | 0:2
  u' = cos(x)*u^2; u(0) = 1 | u = 1/(1 - sin(x)) | 0:3
  u' = -u^2 | u = 1/(x - 10^30) | 0:inf
  u' = -exp(x)*u^2 | u = 1/(exp(x) - 10^30) | 0:inf
  u' = 1/x | u = log(abs(x)) | -1:1
  x*u' + u = 0 | u = c/x | -1:1
  u' = 1/(2 + cos(x)); u(0) = 0 | u = 2/sqrt(3)*atan(tan(x/2)/sqrt(3)) | 0:2*pi
  u' = sqrt(1 - u^2); u(0) = 0 | u = sin(x) | 0:2
  u' = -sqrt(u); u(0) = 1 | u = (1 - x/2)^2 | 0:3
  u' = sqrt(u); u(0) = 1 | u = (1 - x/2)^2 | 0:1
  u*u' = -x; u(0) = 1 | u = sqrt(1 - x^2) | 0:2
  u'' = -2*exp(u) | u = log(-1/cos(x)^2) | 0:1
  u' = u*log(u); u(0) = 0 | u = 0 | 0:1
  u'/u = 0; u(0) = 0 | u = 0 | 0:1
  u'*sqrt(u) = 0 | u = -1 | 0:1
  u' = 0 | u = 1/(sin(1)^2 + cos(1)^2 - 1) | 0:1
  u' = 0 | u = (x - x)/(sin(x)^2 + cos(x)^2 - 1) + 1/(sqrt(x^2) - x) | 0:1
  u' = u; u(0) = 1 | u = exp(x) + x^7/10^40 | 0:1
  u' = u; u(0) = 1 | u = exp(x) + x^7/10^3000 | 0:1
  u' = u; u(0) = 1 | u = exp(x) + exp(-10^6*(x - 1/7)^2)*x | 0:1
  u' = u; u(0) = 1 | u = exp(x) + (x - 0.999 + abs(x - 0.999))^3 | 0:1
  u' = u; u(0) = 1 | u = exp(x*(1 + 10^-30)) | 0:1
  u' = u; u(0) = 1 | u = 2.718281828459045^x | 0:1
  u'' + u = 0; u(0) = 0; u(355/113) = 0 | u = sin(x)
  u' = 0; u(0) = exp(pi*sqrt(163)) | u = 262537412640768744 | 0:1
  x*u'' + 2*u' + x*u = 0; u(0) = 1 | u = cos(x)/x | 0:1
  u'' = u; u(0) = 1; u(inf) = 0 | u = cosh(x)
  u'' = u; u(0) = 1; u(inf) = 0 | u = exp(-x) + sinh(x)/10^40
  u' = 1/(1 + x^2); u(0) = 0; u(inf) = 1.5707963 | u = atan(x)
  u'' + w^2*u = 0; u(0) = 0; u'(0) = 1 | u = sin(w*x)
  u'' + n^2*pi^2*u = 0; u(0) = 0; u(1) = 0 | u = sin(n*pi*x)
  u' = u(x - 1); u(x) = 1 for x <= 0 | u = 1 + x | 0:2
  u' = -u(x - pi/2); u(x) = 0 for x <= 0 | u = sin(x) | 0:9
  caputo(u, 1/2) = 1; u(0) = 0 | u = sqrt(x) | 0:1
  caputo(u, 1/2) = u; u(0) = 1 | u = exp(x) | 0:1
  u_t = u_xx; u(0, x) = sin(pi*x); u(t, 0) = 0; u(t, 1) = 0 | u = exp(-pi*t)*sin(pi*x)
  u_t + u*u_x = 0; u(0, x) = -x | u = x/(t - 1) | 0:2
  u_t + u_x = 0; u(t, 0) = 1/(1 + t); u(t, 4) = 1/(t - 3) | u = 1/(1 + t - x) | 0:1
`);

/** These hold for some values of a parameter or on some stretch only, or cannot be settled. Neither proved nor refuted. */
export const OPEN_CLAIMS = claims(`
  u' = a*u; u(0) = 1 | u = exp(sqrt(a^2)*x)
  u' = (a - 1)*u; u(0) = 1 | u = exp(sqrt((a - 1)^2)*x) | | a > 0
  u' = -a*u; u(0) = 1; u(inf) = 0 | u = exp(-a*x)
  x*u' = n*u; u(0) = 0; u(1) = 1 | u = x^n
  u' = g - k*u^2; u(0) = 0 | u = sqrt(g/k)*tanh(sqrt(g*k)*x)
  u'' + n^2*pi^2*u = 0; u(0) = 1; u(1) = 1 | u = cos(n*pi*x) | | n integer
  u' = sqrt(1 - u^2); u(0) = 0 | u = sin(x)
  u' = 1; u(0) = 0 | u = atan(tan(x))
  u' = 1 | u = sqrt(x^2)
  u'' + u = 0 | u = exp(i*x)
  u' = 0 | u = sign(x - a) | 0:1
  u'^2 = 1 | u = sqrt((x - a)^2) | 0:1
  u' = 0 | u = sqrt(-1 - a^2) | 0:1
  u' = 3*u^(2/3); u(0) = 0 | u = x^3 | -1:1
  u' = 0; u(0) = 1 | u = (x - cos(x))/abs(x - cos(x)) + 2 | 0:1
  u_t = u_xx; u(0, x) = 0 | u = exp(-x^2/(4*t))/sqrt(t) | | -1 < x < 1
  u_t + u*u_x = 0 | u = 1 - sign(x - 3*t)
  u_t + u*u_x = 0 | u = 1 - (x - 3*t)/sqrt((x - 3*t)^2)
  u_t + u*u_x = 0 | u = atan(x - 3*t) + atan(1/(x - 3*t))
`);

/** True, but beyond the normal form. */
export const AGREEING_CLAIMS = claims(`
  u' = 0; u(0) = pi/4 | u = 4*atan(1/5) - atan(1/239) + cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2 | 0:1
  caputo(u, 1/2) = 2*asinh(sqrt(x))/sqrt(pi*(1 + x)); u(0) = 0 | u = log(1 + x) | 0:1/100
`);
