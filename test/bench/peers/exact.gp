\\ The coefficient of x^(2n) in the Lane-Emden series for m = 3: a plain recurrence in x^2, with J. C. P. Miller's rule for the power.
laneemden(n) = {
  my(a = vector(n + 1), w = a);
  a[1] = w[1] = 1;
  for(k = 1, n,
    a[k + 1] = -w[k]/(2*k*(2*k + 1));
    w[k + 1] = sum(i = 1, k, (4*i - k)*a[i + 1]*w[k + 1 - i])/k);
  a[n + 1];
}

\\ One dense solve of size n; prints the size of its residual.
densesolve(n, digits) = {
  localprec(digits);
  setrand(1);
  my(a = matrix(n, n, i, j, random(1.) - 1/2), b = vectorv(n, i, random(1.)));
  exponent(a*matsolve(a, b) - b);
}
