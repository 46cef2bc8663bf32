int between(int a, int b, int c) {
  return a < b < c;
}
