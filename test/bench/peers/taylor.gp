\\ Taylor loops written for one equation each. The order and the step follow Jorba and Zou (2005).

stepsize(a, n) = min(abs(a[n])^(-1/(n - 1)), abs(a[n + 1])^(-1/n)) * exp(-2);

lorenz(digits) = {
  localprec(digits + 10);
  my(n = ceil(1.16*(digits + 5)), t = 0., x = vector(n + 1), y = x, z = x, h);
  x[1] = y[1] = z[1] = 1.*precision(1., digits + 10);
  while(t < 1,
    for(k = 1, n,
      x[k + 1] = 10*(y[k] - x[k])/k;
      y[k + 1] = (28*x[k] - y[k] - sum(i = 1, k, x[i]*z[k + 1 - i]))/k;
      z[k + 1] = (sum(i = 1, k, x[i]*y[k + 1 - i]) - 8*z[k]/3)/k);
    h = min(1 - t, min(stepsize(x, n), min(stepsize(y, n), stepsize(z, n))));
    [x[1], y[1], z[1]] = [subst(Polrev(v), 'x, h) | v <- [x, y, z]];
    t = if(h == 1 - t, 1, t + h));
  x[1];
}

pendulum(digits) = {
  localprec(digits + 10);
  my(n = ceil(1.16*(digits + 5)), t = 0., u = vector(n + 1), v = u, s = u, c = u, h);
  u[1] = precision(1., digits + 10);
  while(t < 10,
    s[1] = sin(u[1]); c[1] = cos(u[1]);
    for(k = 1, n,
      u[k + 1] = v[k]/k;
      v[k + 1] = -s[k]/k;
      s[k + 1] = sum(i = 1, k, v[i]*c[k + 1 - i])/k;
      c[k + 1] = -sum(i = 1, k, v[i]*s[k + 1 - i])/k);
    h = min(10 - t, stepsize(abs(u) + abs(v), n));
    [u[1], v[1]] = [subst(Polrev(w), 'x, h) | w <- [u, v]];
    t = if(h == 10 - t, 10, t + h));
  u[1];
}
