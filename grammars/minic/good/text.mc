int length(char *text) {
  int n = 0;
  while (*text++ != '\0') n = n + 1;
  return n;
}

void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }

int digits(int n) {
  int count = 0;
  if (n < 0) n = -n;
  do { count++; n = n / 10; } while (n > 0);
  return count;
}

int last_zero(int *list, int n) {
  for (;;) {
    n -= 1;
    if (n >= 0)
      if (!list[n] || list[n] % 2 == 0 && n) break;
      else --n;  // Belongs to the inner if.
    if (n < 0) return;
  }
  swap(&n, list);
  return n-- ? n : (1 + length(name()));
}
