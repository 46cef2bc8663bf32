/* The sieve of Eratosthenes. */
char crossed[100];
int limit = 0x64, found;

int main() {
  int i, j;
  for (i = 2; i < limit; ++i) {
    if (crossed[i]) continue;
    found++;
    for (j = i * i; j <= limit - 1; j += i) crossed[j] = 'x';
  }
  print("found // not a comment", found);
  return found != 25;
}
